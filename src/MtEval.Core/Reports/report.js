// Shows each language's segments from the data beside it. Users' text only ever becomes text nodes.
'use strict';
const pageSize = 25;

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

// Words, single characters of scripts without spaces, and whatever stands between them.
const unspaced = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}';
const piece = new RegExp(`[${unspaced}]\\p{M}*|(?:(?![${unspaced}])[\\p{L}\\p{M}\\p{N}])+|\\s+|.`, 'gsu');
const split = text => text.match(piece) ?? [];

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
  const lead = segment => merit(segment, 0) - merit(segment, 1);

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
    'With issues': segment => pair().some(system => segment.issues[system]),
  };
  const order = select('order', Object.keys(orders)), filter = select('filter', Object.keys(filters));
  if (data.systems.length === 1) order.value = 3;
  const search = element('input', { type: 'search', name: 'search' });
  const count = element('p', { className: 'note count', ariaLive: 'polite' }), list = element('div', {});
  const more = element('button', { type: 'button' }, 'Show more');

  function card(segment) {
    const text = (language, ...content) => element('div', language, ...content);
    const expected = new Set(segment.references.flatMap(split));
    const mark = word => element('mark', { className: !expected.size ? '' : expected.has(word) ? 'right' : 'wrong' }, word);
    const translation = (system, other) => data.showsEdits
      ? marked(segment.texts[system], segment.references[0] ?? '', word => element('del', {}, word))
      : marked(segment.texts[system], segment.texts[other], mark);
    const reference = own => data.showsEdits ? marked(own, segment.texts[0], word => element('ins', {}, word)) : [own];
    const line = (label, content) => [element('dt', {}, label), element('dd', {}, content)];
    const sides = [...new Set(pair())].map((system, side, both) => element('div', { className: 'side' },
      element('div', { className: 'name' }, element('bdi', {}, data.systems[system]), ' ', element('b', {}, segment.scores[system]?.toFixed(data.decimals) ?? '\u2013')),
      text(data.target, ...translation(system, both[1 - side] ?? system)),
      element('div', { className: 'issue' }, segment.issues[system])));
    return element('article', {}, element('h3', {}, segment.id),
      element('dl', {},
        ...segment.source ? line('Source', text(data.source, segment.source)) : [],
        ...segment.references.flatMap(own => line('Reference', text(data.target, ...reference(own))))),
      element('div', { className: 'sides' }, ...sides));
  }

  let found = [];
  function showMore() {
    list.append(...found.slice(list.children.length, list.children.length + pageSize).map(card));
    count.textContent = `${found.length} of ${segments.length} segments`;
    more.hidden = list.children.length === found.length;
  }

  function show() {
    const wanted = search.value.toLowerCase(), key = Object.values(orders)[order.value];
    const texts = segment => [segment.id, segment.source, ...segment.references, ...pair().flatMap(system => [segment.texts[system], segment.issues[system]])];
    found = segments.filter(Object.values(filters)[filter.value])
      .filter(segment => !wanted || texts(segment).some(text => text.toLowerCase().includes(wanted)))
      .map(segment => [key(segment), segment]).sort((a, b) => a[0] - b[0]).map(entry => entry[1]);
    list.replaceChildren();
    showMore();
  }

  const controls = { 'First system': first, 'Second system': second, 'Sort': order, 'Show': filter, 'Search': search };
  more.onclick = showMore;
  root.append(
    element('div', { className: 'controls', oninput: show }, ...Object.entries(controls).map(([label, control]) => element('label', {}, label, control))),
    count, list, more);
  show();
}

document.querySelectorAll('.browser').forEach(browse);
