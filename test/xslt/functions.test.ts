import { describe, expect, test } from 'vitest';
import { parseXml } from '../../src/xml/load.js';
import { mount } from '../support/app.js';
import { ENGINES, open, xsl } from './support.js';

const skinOf = (body, version = '1.0') => ({
  'main.xsl': xsl(
    `<xsl:output method="html"/><xsl:template match="/">\n${body}</xsl:template>`,
    `version="${version}" xmlns:s="urn:shop" xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="s exsl"`,
  ),
});
const valueOf = (select) => `<xsl:value-of select="${select}"/>`;
const source = parseXml('<a price="1.50"><b>x<i>y</i></b><b>z</b></a>');

const RESULTS = {
  ...{ markup: '<b>&', minus: '-', empty: '', control: 'a\x85', million: 1e6, tenth: 0.1, nan: NaN },
  ...{ no: false, null: null, undefined, object: {} },
};
const shop = {
  show: (...args) => args.map((arg) => `${typeof arg} ${arg}`).join(),
  give: (name) => RESULTS[name],
  where() {
    return `${this.locale} ${this.timeZone}`;
  },
  fail(how) {
    if (how === 'promise') return Promise.reject(new Error('later'));
    if (how === 'object') return {};
    if (how === 'throw') throw new Error('No price');
  },
};
const xsltFunctions = { 'urn:shop': shop };

const CASES = {
  's:show()': '',
  "s:show('a, b', 1.5, 1 = 1)": 'string a, b,number 1.5,boolean true',
  's:show(a/@price, a/b, a/none, $fragment)': 'string 1.50,string xy,string ,string text',
  "s:give('markup')": '&lt;b&gt;&amp;',
  "concat(s:give('minus'), s:give('empty'), s:give('null'), s:give('undefined'))": '-',
  "s:show(s:give('control')) = concat('string ', s:give('control'))": 'true',
  "s:give('million')": '1000000',
  "s:give('tenth')": '0.1',
  "s:give('nan')": 'NaN',
  "not(s:give('no'))": 'true',
  "count(a/b[s:show(.) = 'string z'])": '1',
  's:where()': 'de-CH UTC',
  "function-available('s:show')": 'true',
  "function-available('s:toString')": 'false',
  "function-available('exsl:node-set')": 'true',
  'count(exsl:node-set($fragment)/p)': '1',
};

describe.each(ENGINES)('on the engine %s', (engine) => {
  test('arguments and results are converted, and a failure names its place', async () => {
    const body = `<xsl:variable name="fragment"><p>text</p></xsl:variable>
${valueOf('s:fail(a/@fail)')}
${Object.keys(CASES).map(valueOf).join('<br/>')}`;
    const skin = await open(skinOf(body), { engine, xsltFunctions });
    for (const [how, reason] of Object.entries({
      throw: 'failed: No price',
      promise: 'gave a promise',
      object: 'gave a value of the type object',
    })) {
      const message = new RegExp(`main.xsl:4:\\d+: The function fail\\(\\) of urn:shop ${reason}`);
      expect(() => skin.transform(parseXml(`<a fail="${how}"/>`))).toThrow(message);
    }
    expect(skin.transform(source, {}, { locale: 'de-CH' }).split('<br>')).toEqual(Object.values(CASES));
  });
});

test('XSLT 3.0 can pass a function on, and use the arrow', async () => {
  const body = valueOf("('a', 'b') ! (. => s:show(1)), for-each(true(), s:show#1)");
  const skin = await open(skinOf(body, '3.0'), { xsltFunctions });
  expect(skin.transform(source)).toBe('string a,number 1 string b,number 1 boolean true');
});

test('a misspelt name is found when the skin is read', async () => {
  await expect(open(skinOf(valueOf('s:shwo()')), { xsltFunctions })).rejects.toThrow(
    /main.xsl:3:23: There is no function s:shwo\(\).*Did you mean "s:show"/,
  );
});

test('a function cannot run the skin that called it', async () => {
  const again = () => skin.transform(source);
  const skin = await open(skinOf(valueOf('s:again()')), { xsltFunctions: { 'urn:shop': { again } } });
  expect(again).toThrow(/cannot run the skin that called it/);
});

test.each([
  [{ price: () => 1 }, /"price" holds no object/],
  [{ '': {} }, /"" cannot be the namespace/],
  [{ 'urn:shop': { price: 1 } }, /"price" is not a function/],
  [{ 'urn:shop': { 's:price': () => 1 } }, /"s:price" is not an XML name/],
])('the plugin refuses %o at start-up', async (functions, message) => {
  await expect(mount({}, { xsltFunctions: functions })).rejects.toThrow(message);
});
