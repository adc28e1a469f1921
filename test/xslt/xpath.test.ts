import { describe, expect, test } from 'vitest';
import { element } from '../../src/xml/dom.js';
import { escaped, textSkin, valueOf } from './xpath-support.js';

const SOURCE = `<!DOCTYPE r [<!ATTLIST a key ID #IMPLIED>]><r xmlns:p="urn:q" xml:lang="en-GB"
  ><a key="k1" n="1">one<b n="2"/></a><?a data?><a key="k2" n="3" p:n="4">two<!--no--></a
  ><div>6</div><p:a id="k3"/><c xmlns="urn:d"><a/><a xmlns=""/></c></r>`;

const skinFor = (expression, version = '1.0') =>
  textSkin(
    `<xsl:param name="any"/><xsl:variable name="tree"><i>2</i></xsl:variable>
    <xsl:variable name="empty"><i/></xsl:variable>
    <xsl:template match="/*">${valueOf(expression)}</xsl:template>`,
    'compiled',
    version,
  );
const evaluate = async (expression, params = {}) => (await skinFor(expression))(SOURCE, params);

describe.each(
  Object.entries({
    syntax: {
      'div div div': '1',
      'div*div': '36',
      'count(*)*2': '10',
      '- - 1': '1',
      '1 - 2 - 3': '-4',
      '3 > 2 > 1': 'false',
      'child :: a [ 2 ] / @ n': '3',
      '.5+5.': '5.5',
      'or or and': 'false',
      "'\\${x}`\"'": '\\${x}`"',
    },
    numbers: {
      '1 div 0': 'Infinity',
      '0 div 0': 'NaN',
      '-0': '0',
      '1 div round(-0.2)': '-Infinity',
      'round(-2.5)': '-2',
      '-5 mod 2': '-1',
      '1000000000000 * 1500000000000': '1500000000000000000000000',
      '-12 div 1000000000': '-0.000000012',
      "number(' -1.5 ')": '-1.5',
      "number('1e3')": 'NaN',
      "number('+1')": 'NaN',
      "number('0x10')": 'NaN',
      "number('')": 'NaN',
      'sum(//@n)': '6',
    },
    strings: {
      "string-length('a😀')": '2',
      "substring('a😀b', 2, 1)": '😀',
      "translate('a😀b', '😀ab', 'x😁')": '😁x',
      "substring('12345', 1.5, 2.6)": '234',
      "substring('12345', 0 div 0)": '',
      "substring('12345', -42, 1 div 0)": '12345',
      "substring('12345', -1 div 0, 1 div 0)": '',
      "normalize-space('\u00a0 a\n\tb ')": '\u00a0 a b',
      "substring-after('ab', '')": 'ab',
      '.': 'onetwo6',
      'concat(1, true(), a)': '1trueone',
    },
    comparisons: {
      "@none != 'x'": 'false',
      '@none = @other': 'false',
      '@none = false()': 'true',
      'a != a': 'true',
      '0 div 0 != 1': 'true',
      'a != 1': 'true',
      'div != 6': 'false',
      'div != div': 'false',
      '//@n < //@n': 'true',
      '//@n > div': 'false',
      "'2' < '10'": 'true',
      'true() > none': 'true',
      'true() < 2': 'true',
      '$tree = //@n': 'true',
      '$tree + 1': '3',
      'boolean($empty)': 'true',
      '$empty = true()': 'true',
    },
    names: {
      'count(//a)': '3',
      'count(c)': '0',
      'name(q:*)': 'p:a',
      'local-name(a/@q:n)': 'n',
      'namespace-uri(*[last()]/*)': 'urn:d',
      'count(@*)': '1',
      'count(*/@xmlns)': '0',
      'name(processing-instruction("a"))': 'a',
      'name(a/text())': '',
      'count(namespace::* | namespace::*)': '2',
      'namespace::p': 'urn:q',
      'name(namespace::p/..)': 'r',
      'count(*[last()]/*[1]/namespace::*)': '3',
      'count(*[last()]/*[2]/namespace::*)': '2',
      'name((@* | namespace::p)[1])': 'p',
    },
    axes: {
      'a[1]/@n/following::node()[1]': 'one',
      'count(a[2]/@n/preceding::*)': '2',
      'count(a/@n/following-sibling::node())': '0',
      'name(div/preceding::*[2])': 'b',
      'name((div/preceding::*)[1])': 'a',
      'count(//*/following::b)': '0',
      'count(a/@n/descendant-or-self::node())': '2',
      'count(a/@n/self::*)': '0',
      'count(/..)': '0',
    },
    'id and lang': {
      "id('k2  k1')": 'one',
      'count(id(//@key))': '2',
      "count(id('k3'))": '0',
      "count(a/@n[lang('EN')])": '2',
      "lang('en-gb')": 'true',
      "lang('e')": 'false',
    },
  }),
)('%s', (_, cases) => {
  test.each(Object.entries(cases))('%s', async (expression, value) => {
    expect(await evaluate(expression)).toBe(value);
  });
});

test('a parameter in a predicate is a position only if it is a number', async () => {
  const given = [2, '2', '', 1.5, 0, 3, NaN];
  for (const nodes of ['a', '(//a[@n])']) {
    const [bare, compared] = [await skinFor(`${nodes}[$any]`), await skinFor(`${nodes}[position() = $any]`)];
    expect(given.map((any) => bare(SOURCE, { any })).join()).toBe('two,one,,,,,');
    expect(given.map((any) => compared(SOURCE, { any })).join()).toBe('two,two,,,,,');
  }
});

test.each([
  ['a[', 'WCF_XSLT_COMPILE', 'Expected an expression but found the end, at character 3'],
  ["'open", 'WCF_XSLT_COMPILE', 'no closing quote'],
  ['sideways::a', 'WCF_XSLT_COMPILE', 'the name of an axis'],
  ['a b', 'WCF_XSLT_COMPILE', 'an operator or the end'],
  ['('.repeat(5000), 'WCF_XSLT_COMPILE', 'more than 200 levels'],
  [`1${'+1'.repeat(5000)}`, 'WCF_XSLT_COMPILE', 'more than 200 levels'],
  ['z:a', 'WCF_XSLT_COMPILE', '"z"'],
  ['count()', 'WCF_XSLT_COMPILE', 'takes 1 argument, not 0'],
  ['$tree/i', 'WCF_XSLT_TRANSFORM', 'exsl:node-set'],
  ["count('a')", 'WCF_XSLT_TRANSFORM', 'the string "a"'],
])('fault %# is explained', async (expression, code, message) => {
  await expect(evaluate(expression)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test('expressions near the depth limit run', async () => {
  expect(await evaluate(`count(${'self::*/'.repeat(95)}${'a/../'.repeat(48)}a)`)).toBe('2');
  expect(await evaluate(`count(${'ancestor-or-self::*['.repeat(95)}1${']'.repeat(95)})`)).toBe('1');
  expect(await evaluate(`${'a = 1 or '.repeat(1000)}div = 6`)).toBe('true');
});

test('a source that changes between transforms is read anew', async () => {
  const skin =
    await textSkin(`<xsl:template match="r">${valueOf('count(//a)')}<xsl:apply-templates/></xsl:template>
    <xsl:template match="a[2]">[${valueOf('@n')}]</xsl:template>`);
  const root = element('r', {}, element('a', { n: 1 }), element('a', { n: 2 }));
  const document = root.ownerDocument;
  expect(skin(document)).toBe('2[2]');
  root.prepend(element('a', { n: 0 }));
  expect(skin(document)).toBe('3[1]');
  root.setAttribute('xmlns', 'urn:d');
  expect(skin(document)).toBe('');
});

test('siblings are counted alike in short and long lists', async () => {
  const counts =
    "concat(count(preceding-sibling::a), '-', count(following-sibling::a), '-', count(../a), ' ')";
  const skin = await textSkin(`<xsl:template match="${escaped('r/*')}">${valueOf(counts)}</xsl:template>`);
  for (const pairs of [2, 40]) {
    const expected = Array.from({ length: pairs }, (_, i) =>
      [i, i + 1].map((before) => `${before}-${pairs - i - 1}-${pairs} `),
    );
    expect(skin(`<r>${'<a/><b/>'.repeat(pairs)}</r>`)).toBe(expected.flat().join(''));
  }
});

test('text that a handler added in pieces is one node, and empty text is none', async () => {
  const skin = await textSkin(
    `<xsl:template match="r">${valueOf('concat(a/text(), count(//text()))')}</xsl:template>`,
  );
  const root = element('r', {}, element('a', {}, 'one', ' two'));
  expect(skin(root)).toBe('one two1');
  root.firstChild.textContent = 'three';
  root.append('');
  expect(skin(root)).toBe('three1');
});

test('rows of a long list find values among their siblings', async () => {
  const found =
    "concat(count(a[@next = ../a/@id]), ' ', count(a[string(@next) = //@id]), ' ', count(a[../b]), ' ', count(a[sum(../a/@id) = 780]))";
  const skin = await textSkin(`<xsl:template match="r">${valueOf(found)}</xsl:template>`);
  const rows = Array.from({ length: 40 }, (_, id) => element('a', { id, next: id * 2 }));
  expect(skin(element('r', {}, rows))).toBe('20 20 0 40');
});
