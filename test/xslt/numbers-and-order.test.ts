import { describe, expect, test } from 'vitest';
import { DOMParser } from '@xmldom/xmldom';
import fc from 'fast-check';
import { open, xsl } from './support.js';

async function compile(body, top = '') {
  const main = xsl(
    `<xsl:output method="text"/><xsl:param name="p"/>${top}<xsl:template match="/">${body}</xsl:template>`,
  );
  const { transform } = await open({ 'main.xsl': main }, { engine: 'compiled' });
  return (xml = '<a/>', p?) => transform(new DOMParser().parseFromString(xml, 'text/xml'), { p });
}

describe('format-number', () => {
  const format = async (value, pattern, settings = '') =>
    (
      await compile(
        `<xsl:value-of select="format-number(${value}, $p)"/>`,
        `<xsl:decimal-format ${settings}/>`,
      )
    )(undefined, pattern);

  test.each([
    ['1234567.891', '#,##0.00', '1,234,567.89'],
    ['1234567', '#,##,####', '123,4567'],
    ['0.125', '0.00', '0.12'],
    ['0.135', '0.00', '0.14'],
    ['0.5', '0', '0'],
    ['9.995', '#.##', '10'],
    ['0.0004', '0.00', '0.00'],
    ['0.5', '#.00', '.50'],
    ['0.5', '#.##', '0.5'],
    ['0', '#', '0'],
    ['0.07', '0.################%', '7%'],
    ['0.0123', '0.0‰', '12.3‰'],
    ['1000000000000000000000', '#', '1000000000000000000000'],
    ['-5', '0.0;(0)', '(5.0)'],
    ['-5', '$0', '-$5'],
    ['-1 div 0', '0 m', '-Infinity m'],
    ['0 div 0', '0 m', 'NaN'],
    ['5', "'#'0 o''clock", "#5 o'clock"],
  ])('%s as %s is %s', async (value, pattern, expected) => {
    expect(await format(value, pattern)).toBe(expected);
  });

  test('takes its symbols from the decimal format', async () => {
    expect(await format('4030.2', "#'##٠.٠٠", `zero-digit="٠" grouping-separator="'"`)).toBe("٤'٠٣٠.٢٠");
  });

  test.each(['0.0.0', '0#', '#,', '0;0;0', '0%%', '0 a 0', "'0"])(
    'refuses the pattern %s',
    async (pattern) => {
      await expect(format('1', pattern)).rejects.toThrow(`pattern "${pattern}"`);
    },
  );

  test('rounds as Intl does', async () => {
    const run = await compile(`<xsl:value-of select="format-number($p, '#,##0.0#')"/>`);
    const options: any = { minimumFractionDigits: 1, maximumFractionDigits: 2, roundingMode: 'halfEven' };
    const intl = new Intl.NumberFormat('en', options);
    const values = fc.oneof(
      fc.integer().map((n) => n / 1000),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    );
    fc.assert(
      fc.property(values, (value) => run(undefined, value) === intl.format(value)),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('xsl:number', () => {
  test.each([
    ['7', 'format="[001]"', '[007]'],
    ['2.5', '', '3'],
    ['703', 'format="A"', 'AAA'],
    ['1999', 'format="i."', 'mcmxcix.'],
    ['4000', 'format="I"', '4000'],
    ['0', 'format="a"', '0'],
    ['0 div 0', '', 'NaN'],
    ['12', 'format="๐๐๑"', '๐๑๒'],
    ['20', 'format="𝟙"', '𝟚𝟘'],
    ['25', 'format="α"', 'αα'],
    ['26', 'format="α" letter-value="traditional"', 'κϛ'],
    ['15', 'format="א" letter-value="traditional"', 'טו'],
    ['27', 'format="a" lang="sv"', 'å'],
    ['3', 'format="x"', '3'],
    ['1234567', 'grouping-separator="." grouping-size="3"', '1.234.567'],
    ['1234567', 'grouping-separator="."', '1234567'],
  ])('%s with %s is %s', async (value, attributes, expected) => {
    expect((await compile(`<xsl:number value="${value}" ${attributes}/>`))()).toBe(expected);
  });

  test.each([
    ['//c', '', '1 2 1 '],
    ['//c', 'level="any"', '1 2 3 '],
    ['//c', 'level="any" from="b"', '1 2 1 '],
    ['//c', 'level="multiple" count="*" format="I-a"', 'I-a-a I-a-b I-b-a '],
    ['//c', 'level="multiple" count="*" from="a"', '1.1 1.2 2.1 '],
    ['//@x', 'count="b"', '1 2 '],
    ['//@x', 'level="any" count="c"', '2 3 '],
  ])('counts %s with %s', async (select, attributes, expected) => {
    const run = await compile(
      `<xsl:for-each select="${select}"><xsl:number ${attributes}/><xsl:text> </xsl:text></xsl:for-each>`,
    );
    expect(run('<a><b><c/><c x=""/></b><b><c x=""/></b></a>')).toBe(expected);
  });

  test('counts anew in each document, and for each value of a variable', async () => {
    const run = await compile(`<xsl:for-each select="//c"><xsl:variable name="x" select="@x"/>
      <xsl:number/><xsl:number count="c[@x = $x]" format="a "/></xsl:for-each>`);
    expect(run('<a><c x="1"/><c x="2"/><c x="1"/><c x="2"/></a>')).toBe('1a 2a 3b 4b ');
    expect(run('<a><c x="1"/><c x="1"/></a>')).toBe('1a 2b ');
  });

  test.each(['ascending', 'descending'])('agrees with XPath when nodes come in %s order', async (order) => {
    const run =
      await compile(`<xsl:for-each select="//*"><xsl:sort select="position()" data-type="number" order="${order}"/>
      <xsl:variable name="n" select="name()"/>
      <xsl:number/>=<xsl:value-of select="count(preceding-sibling::*[name() = $n]) + 1"/>,<xsl:number level="any"/>=<xsl:value-of
        select="count((preceding::* | ancestor-or-self::*)[name() = $n])"/>,<xsl:number level="any" count="b"/>=<xsl:value-of
        select="count(preceding::b | ancestor-or-self::b)"/>,</xsl:for-each>`);
    const trees = (depth) =>
      fc
        .tuple(
          fc.constantFrom('a', 'b'),
          depth ? fc.array(trees(depth - 1), { maxLength: 4 }) : fc.constant([]),
        )
        .map(([name, children]) => `<${name}>${children.join('')}</${name}>`);
    fc.assert(
      fc.property(trees(3), (xml) => /^((\d+)=\2,)+$/.test(run(xml))),
      { seed: 1 },
    );
  });
});

describe('xsl:sort', () => {
  async function sorted(attributes, words) {
    const run = await compile(
      `<xsl:for-each select="//w"><xsl:sort ${attributes}/><xsl:value-of select="concat(., ' ')"/></xsl:for-each>`,
    );
    return run(`<a><w>${words.replaceAll(' ', '</w><w>')}</w></a>`).trim();
  }

  test.each([
    ['', 'z B ä a b', 'a ä b B z'],
    ['case-order="upper-first"', 'b a B A', 'A a B b'],
    ['lang="sv"', 'ä z a', 'a z ä'],
    ['lang="not a language"', 'ä z a', 'a ä z'],
    ['data-type="number"', '10 x -2 1e1 9', 'x 1e1 -2 9 10'],
    ['data-type="number" order="descending"', '1.0 x 2 1 01', '2 1.0 1 01 x'],
  ])('with %s puts %s as %s', async (attributes, words, expected) => {
    expect(await sorted(attributes, words)).toBe(expected);
  });

  test('refuses an order that it does not know', async () => {
    await expect(sorted(`order="{concat('u', 'p')}"`, 'a b')).rejects.toThrow(
      'expected "ascending" or "descending"',
    );
  });
});
