// Shows each language's segments from the data beside it. Users' text only ever becomes text nodes.
'use strict';
const pageSize = 25;

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Words, and whatever stands between them. The browser finds the words of scripts without spaces.
const unspaced = '\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}';
const piece = new RegExp(`([${unspaced}]+)|(?:(?![${unspaced}])[\\p{L}\\p{M}\\p{N}])+|\\s+|.`, 'gsu');
const segmenter = Intl.Segmenter && new Intl.Segmenter(undefined, { granularity: 'word' });
const wordsOf = run => segmenter ? Array.from(segmenter.segment(run), word => word.segment) : [run];
const split = text => [...text.matchAll(piece)].flatMap(([whole, run]) => run ? wordsOf(run) : [whole]);

// Marks each place where the search is found. It may run across the marks of words, so ranges do that, and not elements.
const hits = window.Highlight && new Highlight();
if (hits) CSS.highlights.set('hit', hits);

function markHits(container, search) {
    const nodes = [];
    for (const walker = document.createTreeWalker(container, NodeFilter.SHOW_TEXT); walker.nextNode();) nodes.push(walker.currentNode);
    const locate = offset => {
        let n = 0;
        while (offset > nodes[n].length) offset -= nodes[n++].length;
        return [nodes[n], offset];
    };
    for (const found of container.textContent.matchAll(search)) {
        const range = new Range();
        range.setStart(...locate(found.index));
        range.setEnd(...locate(found.index + found[0].length));
        hits.add(range);
    }
}

// The text, with the words outside its longest common subsequence with the other one marked.
function marked(text, other, mark) {
  const own = split(text), others = split(other).filter(word => word.trim());
  if (own.length * others.length > 4e6) return [text];
  const longest = Array.from({ length: own.length + 1 }, () => new Uint16Array(others.length + 1));
  for (let i = own.length - 1; i >= 0; i--) {
    for (let j = others.length - 1; j >= 0; j--) {
      longest[i][j] = own[i] === others[j] ? longest[i + 1][j + 1] + 1 : Math.max(longest[i + 1][j], longest[i][j + 1]);
    }
  }
  let j = 0;
  return own.map((word, i) => {
    if (!word.trim()) return word;
    while (j < others.length && word !== others[j] && longest[i][j + 1] > longest[i + 1][j]) j++;
    if (word !== others[j]) return mark(word);
    j++;
    return word;
  });
}

function browse(root) {
  const [data, ...segments] = root.querySelector('script').textContent.trim().split('\n').map(line => JSON.parse(line));
  const select = (name, labels) => element('select', { name }, ...labels.map((label, value) => element('option', { value }, label)));
  const [first, second] = ['first', 'second'].map(name => select(name, data.systems));
  second.value = Math.min(1, data.systems.length - 1);
  const pair = () => [Number(first.value), Number(second.value)];
  const merit = (segment, side) => data.sign * segment.scores[pair()[side]];
  // One word swings a short segment's score from end to end, so a lead is weighed by the length.
  const lead = segment => (merit(segment, 0) - merit(segment, 1)) * segment.weight;

  const orders = {
    'Largest difference': segment => -Math.abs(lead(segment)),
    'First system ahead': segment => -lead(segment),
    'Second system ahead': lead,
    'First system\'s worst': segment => merit(segment, 0),
    'As in the file': () => 0,
  };
  const filters = {
    'All': () => true,
    'Translations differ': segment => segment.texts[first.value] !== (data.showsEdits ? segment.references[0] : segment.texts[second.value]),
    'With issues': segment => pair().some(system => segment.issues[system] || segment.errors?.[system].length),
  };
  const order = select('order', Object.keys(orders)), filter = select('filter', Object.keys(filters));
  if (data.systems.length === 1) order.value = 3;
  const slice = select('slice', ['All', ...data.slices]);
  const search = element('input', { type: 'search', name: 'search' });
  const scopes = {
      'The texts': segment => [segment.source, ...segment.references, ...pair().map(system => segment.texts[system])],
      'Ids and issues': segment => [segment.id, ...pair().map(system => segment.issues[system])],
  };
  const scope = select('scope', Object.keys(scopes));
  const wanted = () => new RegExp(search.value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  const count = element('p', { className: 'note count', ariaLive: 'polite' }), list = element('div', {});
  const more = element('button', { type: 'button' }, 'Show more');

  // Errors may overlap, and then share one mark.
  function withErrors(text, errors) {
    const pieces = [];
    let done = 0;
    for (const { start, length } of errors.filter(error => error.start !== null).sort((a, b) => a.start - b.start)) {
      const from = Math.max(done, start), to = Math.max(done, start + length);
      pieces.push(text.slice(done, from), ...to > from ? [element('mark', { className: 'wrong' }, text.slice(from, to))] : []);
      done = to;
    }
    return [...pieces, text.slice(done)];
  }

  function card(segment) {
    const text = (language, ...content) => element('div', language, ...content);
    const expected = new Set(segment.references.flatMap(split));
    const mark = word => element('mark', { className: !expected.size ? '' : expected.has(word) ? 'right' : 'wrong' }, word);
    const translation = (system, other) => segment.errors ? withErrors(segment.texts[system], segment.errors[system]) : data.showsEdits
      ? marked(segment.texts[system], segment.references[0] ?? '', word => element('del', {}, word))
      : marked(segment.texts[system], segment.texts[other], mark);
    const reference = own => data.showsEdits ? marked(own, segment.texts[0], word => element('ins', {}, word)) : [own];
    const line = (label, content) => [element('dt', {}, label), element('dd', {}, content)];
    const sides = [...new Set(pair())].map((system, side, both) => element('div', { className: 'side' },
      element('div', { className: 'name' }, element('bdi', {}, data.systems[system]), ' ', element('b', {}, segment.scores[system]?.toFixed(data.decimals) ?? '\u2013')),
      text(data.target, ...translation(system, both[1 - side] ?? system)),
      ...(segment.errors?.[system] ?? []).map(error => element('div', { className: 'issue' }, error.text)),
      element('div', { className: 'issue' }, segment.issues[system])));
    return element('article', {}, element('h3', {}, segment.id),
      element('dl', {},
        ...segment.source ? line('Source', text(data.source, segment.source)) : [],
        ...segment.references.flatMap(own => line('Reference', text(data.target, ...reference(own))))),
      element('div', { className: 'sides' }, ...sides));
  }

  let found = [];
  function showMore() {
    const cards = found.slice(list.children.length, list.children.length + pageSize).map(card);
    list.append(...cards);
    const searched = scope.value === '0' ? 'div[lang]' : 'h3, .issue';
    if (hits && search.value) cards.flatMap(one => [...one.querySelectorAll(searched)]).forEach(text => markHits(text, wanted()));
    count.textContent = `${found.length} of ${segments.length} segments`;
    more.hidden = list.children.length === found.length;
  }

  function show() {
    const pattern = wanted(), key = Object.values(orders)[order.value], texts = Object.values(scopes)[scope.value];
    found = segments.filter(Object.values(filters)[filter.value])
        .filter(segment => slice.value === '0' || segment.slice === slice.value - 1)
        .filter(segment => !search.value || texts(segment).some(text => text.search(pattern) >= 0))
      .map(segment => [key(segment), segment]).sort((a, b) => a[0] - b[0]).map(entry => entry[1]);
    hits?.forEach(range => list.contains(range.startContainer) && hits.delete(range));
    list.replaceChildren();
    showMore();
  }

  const controls = [
      ['First system', first], ['Second system', second], ['Sort', order], ['Show', filter],
      ...data.by ? [[data.by, slice]] : [],
      ['Search', search], ['Search in', scope],
  ];
  more.onclick = showMore;
  root.append(
    element('div', { className: 'controls', oninput: show }, ...controls.map(([label, control]) => element('label', {}, label, control))),
    count, list, more);
  show();
}

document.querySelectorAll('.browser').forEach(browse);
