// Reads JSON on standard input, and says what an independent implementation makes of it. The first argument names the oracle.
const input = JSON.parse(require('node:fs').readFileSync(0, 'utf8'));

const oracles = {
  icu: text => {
    const { IntlMessageFormat } = require('intl-messageformat');
    try { return Boolean(new IntlMessageFormat(text, 'en', undefined, { ignoreTag: true })); } catch { return false; }
  },
  fluent: text => require('@fluent/syntax').parse(text, {}).body.every(entry => entry.type !== 'Junk'),
  plurals: language => {
    if (Intl.PluralRules.supportedLocalesOf(language).length === 0) return 'unknown';
    const rules = new Intl.PluralRules(language);
    return Array.from({ length: 1001 }, (_, number) => rules.select(number)).join(' ');
  },
};

console.log(JSON.stringify(input.map(oracles[process.argv[2]])));
