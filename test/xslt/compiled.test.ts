import { describe, expect, test } from 'vitest';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { element } from '../../src/xml/dom.js';
import { parseXml } from '../../src/xml/load.js';
import { serializeXml } from '../../src/xml/serialize.js';
import { open, xsl } from './support.js';

const HTML = '<xsl:output method="html"/>';
const XML = '<xsl:output omit-xml-declaration="yes"/>';
const TEXT = '<xsl:output method="text"/>';
const root = (body) => `<xsl:template match="/*">${body}</xsl:template>`;
const attribute = (name, value) => `<xsl:attribute name="${name}">${value}</xsl:attribute>`;
const value = (select) => `<xsl:value-of select="${select}"/>`;
const compile = (body, attributes?, options = {}) =>
  open({ 'main.xsl': xsl(body, attributes) }, { engine: 'compiled', ...options });
const run = async (body, source = '<r/>', attributes?) =>
  (await compile(body, attributes)).transform(parseXml(source));

describe('the html method', () => {
  test.each([
    ['<br/><P/><IMG src="a b/é"/>', '<br><P></P><IMG src="a b/%C3%A9">'],
    [
      '<input checked="CHECKED" disabled="no" value="&lt;&amp;{{&amp;"/>',
      '<input checked disabled="no" value="&lt;&{&amp;">',
    ],
    [
      '<script>a &lt; b &amp;&amp; c</script><style>a > b</style>',
      '<script>a < b && c</script><style>a > b</style>',
    ],
    [
      '<head><meta http-equiv="content-type" content="x"/><title>t</title></head>',
      '<head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"><title>t</title></head>',
    ],
    ['<xsl:processing-instruction name="p">a</xsl:processing-instruction>', '<?p a>'],
    ['<p><svg xmlns="u"><g/><b xmlns=""/></svg></p>', '<p><svg xmlns="u"><g></g><b xmlns=""></b></svg></p>'],
    [
      `<p a="1" b="2"><xsl:if test="1">${attribute('a', 3)}</xsl:if>x${attribute('c', 4)}</p>`,
      '<p a="3" b="2">x</p>',
    ],
    [`<p>${value("''")}${attribute('a', 1)}${value('1')}${attribute('b', 2)}</p>`, '<p a="1">1</p>'],
    ['<p a="0"><xsl:copy-of select="@*"/></p>', '<p a="1" xmlns:n="u" n:b="2"></p>'],
    ['<p><xsl:copy-of select="@*[name() != \'a\']"/></p>', '<p xmlns:n="u" n:b="2"></p>'],
    [
      `<p><xsl:for-each select="/"><xsl:copy>${attribute('a', 1)}</xsl:copy></xsl:for-each></p>`,
      '<p a="1"></p>',
    ],
    [`<xsl:element name="{'no name'}">${attribute('a', 1)}x</xsl:element>`, 'x'],
  ])('writes %s', async (body, expected) => {
    expect(await run(HTML + root(body), '<r a="1" xmlns:n="u" n:b="2"/>')).toBe(expected);
  });

  test('is the default only where the result starts with <html>', async () => {
    expect(await run(root('<HTML><br/></HTML>'))).toBe('<HTML><br></HTML>');
    expect(await run(root('x<html/>'))).toBe('<?xml version="1.0" encoding="UTF-8"?>x<html/>');
  });

  test('lets no data close a script, style or comment', async () => {
    const data = value('.');
    const skin = await compile(
      HTML +
        root(`<script>${data}${data}</script><style>${data}</style><xsl:comment>${data}</xsl:comment><i/>`),
    );
    const unit = fc.constantFrom(
      '</script>',
      '</STYLE ',
      '<!--',
      '<script>',
      '-->',
      '--!>',
      '-',
      '>',
      '<',
      '/script>',
    );
    fc.assert(
      fc.property(fc.string({ unit }), (text) => {
        const { childNodes } = parseFragment(skin.transform(element('r', {}, text)));
        expect(childNodes.map((node) => node.nodeName)).toEqual(['script', 'style', '#comment', 'i']);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('writes the same directly as by way of a tree', async () => {
    const { body } = fc.letrec<any>((tie) => {
      const around = (start, end) => tie('body').map((inner) => start + inner + end);
      const leaf = fc.constantFrom(
        ...['a', 'href', 'checked', '{name()}'].map((name) => attribute(name, value('@a'))),
        ...['@*', '@a | @z', '*', 'node()', '@*[. = 1]'].map((select) => `<xsl:copy-of select="${select}"/>`),
        attribute('a', 'x&lt;'),
        value('@none'),
        value('.'),
        't&amp;',
        '<xsl:call-template name="set"/>',
        '<xsl:apply-templates select="@* | node()"/>',
      );
      const item = fc.oneof(
        { maxDepth: 3 },
        leaf,
        leaf,
        around('<p a="{@z}" b="1">', '</p>'),
        around('<pre>', '</pre>'),
        around('<br>', '</br>'),
        around('<xsl:if test="@a">', '</xsl:if>'),
        around('<xsl:for-each select="* | @a">', '</xsl:for-each>'),
        around('<xsl:copy>', '</xsl:copy>'),
        around('<xsl:element name="{name()}">', '</xsl:element>'),
      );
      return { item, body: fc.array(tie('item'), { maxLength: 4 }).map((items) => items.join('')) };
    });
    const source = parseXml('<r a="é&quot;" z="1">\n<s a="checked">&lt;</s><script>&lt;</script></r>');
    const treeOf = (node) => [
      node.nodeName,
      node.value,
      node.attrs?.map((a) => [a.name, a.value]).sort(),
      node.childNodes?.map(treeOf),
    ];
    await fc.assert(
      fc.asyncProperty(body, async (content) => {
        const skin = await compile(`${HTML}<xsl:param name="tree"/>
          <xsl:template name="set">${attribute('b', 2)}</xsl:template>
          <xsl:template match="@z"><xsl:copy/></xsl:template>
          <xsl:template name="body"><div>${content}</div></xsl:template>
          ${root(`<xsl:variable name="v"><xsl:call-template name="body"/></xsl:variable>
            <xsl:if test="$tree"><xsl:copy-of select="$v"/></xsl:if>
            <xsl:if test="not($tree)"><xsl:call-template name="body"/></xsl:if>`)}`);
        const [direct, built] = [false, true].map((tree) =>
          treeOf(parseFragment(skin.transform(source, { tree }))),
        );
        expect(direct).toEqual(built);
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});

describe('the xml method', () => {
  test.each([
    [
      'encoding="ISO-8859-1" standalone="yes"',
      '<a b="€&#9;&#10;">é&#13;></a>',
      '<?xml version="1.0" encoding="ISO-8859-1" standalone="yes"?><a b="&#8364;&#9;&#10;">&#233;&#13;&gt;</a>',
    ],
    [
      'omit-xml-declaration="yes" doctype-system="s" doctype-public="p"',
      '<a/>',
      '<!DOCTYPE a PUBLIC "p" "s">\n<a/>',
    ],
    [
      'omit-xml-declaration="yes" indent="yes"',
      '<a><b>x<c><d/></c></b><e><f/></e></a>',
      '<a>\n  <b>x<c><d/></c></b>\n  <e>\n    <f/>\n  </e>\n</a>\n',
    ],
    [
      'omit-xml-declaration="yes" encoding="US-ASCII" cdata-section-elements="a"',
      '<a>]]&gt;é&lt;</a>',
      '<a><![CDATA[]]]]><![CDATA[>]]>&#233;<![CDATA[<]]></a>',
    ],
  ])('follows %s', async (settings, body, expected) => {
    expect(await run(`<xsl:output ${settings}/>${root(body)}`)).toBe(expected);
  });

  test.each([
    [
      '<xsl:comment>a--b-</xsl:comment><xsl:processing-instruction name="p">?></xsl:processing-instruction>',
      '<!--a- -b- --><?p ? >?>',
    ],
    [
      '<p:a xmlns:p="u"><xsl:attribute name="p:b" namespace="v"/></p:a>',
      '<p:a xmlns:p="u" xmlns:ns1="v" ns1:b=""/>',
    ],
    ['<a xmlns:p="u" xmlns:q="v" xsl:exclude-result-prefixes="q"><b/></a>', '<a xmlns:p="u"><b/></a>'],
    [
      '<xsl:variable name="v"><xsl:text disable-output-escaping="yes">&lt;b/></xsl:text></xsl:variable><a c="{$v}"><xsl:copy-of select="$v"/></a>',
      '<a c="&lt;b/&gt;"><b/></a>',
    ],
    [
      '<a> <b xml:space="preserve"> <c> </c></b> x<!-- --> <xsl:text> </xsl:text></a>',
      '<a><b xml:space="preserve"> <c> </c></b> x  </a>',
    ],
  ])('writes %s', async (body, expected) => {
    expect(await run(XML + root(body))).toBe(expected);
  });
});

test('white space is stripped from a copy of the source', async () => {
  const text = '<r> <a> </a><b xml:space="preserve"> <c> </c></b><d> x </d></r>';
  const source = parseXml(text);
  const skin = await compile(
    `${XML}<xsl:preserve-space elements="a"/><xsl:strip-space elements="*"/>${root('<xsl:copy-of select="."/>')}`,
  );
  expect(skin.transform(source)).toBe(text.replace('<r> ', '<r>'));
  expect(serializeXml(source.documentElement!)).toBe(text);
});

test('position and the current rule reach called templates', async () => {
  const skin = await open(
    {
      'main.xsl':
        xsl(`<xsl:import href="base.xsl"/>${TEXT}<xsl:template match="a"><xsl:call-template name="t"/></xsl:template>
        <xsl:template name="t">[<xsl:apply-imports/>]</xsl:template>`),
      'base.xsl': xsl(`<xsl:template match="a"><xsl:call-template name="u"/></xsl:template>
        <xsl:template name="u"><xsl:param name="p" select="position()"/>${value("concat($p, '/', last())")}</xsl:template>`),
    },
    { engine: 'compiled' },
  );
  expect(skin.transform(parseXml('<r><a/>x<a/></r>'))).toBe('[1/3]x[3/3]');
});

test("an author's text never becomes code", async () => {
  const text = '"\'`${process.exit()}\\\u2028*/ continue again;';
  const escaped = text.replace('"', '&quot;');
  const body = `<p title="${escaped.replace(/[{}]/g, '$&$&')}">${escaped}</p><xsl:variable name="__proto__" select="1"/>${value('$__proto__ + $constructor')}`;
  expect(await run(`${HTML}<xsl:param name="constructor" select="2"/>${root(body)}`)).toBe(
    `<p title="${escaped}">${text}</p>3`,
  );
});

describe('recursion', () => {
  const countdown = (after) => `${TEXT}<xsl:param name="n"/>
<xsl:template name="down"><xsl:param name="i" select="$n"/><xsl:if test="$i != 0">.<xsl:call-template name="down">
<xsl:with-param name="i" select="$i - 1"/></xsl:call-template>${after}</xsl:if></xsl:template>${root('<xsl:call-template name="down"/>')}`;

  test.each([
    ['', 50_000],
    ['<xsl:text/>', 3000],
  ])('runs deep, and names the template if it has no end: %s', async (after, depth) => {
    const skin = await compile(countdown(after));
    expect(() => skin.transform(element('r'), { n: -1 })).toThrow(
      /main.xsl:\d+:\d+: The template name="down" recurses/,
    );
    expect(skin.transform(element('r'), { n: depth })).toHaveLength(depth);
  });

  test('walks along 2,000 siblings', async () => {
    const walk =
      '<xsl:template match="a">.<xsl:apply-templates select="following-sibling::a[1]"/></xsl:template>';
    expect(
      await run(TEXT + walk + root('<xsl:apply-templates select="a[1]"/>'), `<r>${'<a/>'.repeat(2000)}</r>`),
    ).toHaveLength(2000);
  });

  test('through rules names the template too', async () => {
    await expect(run(root('<a><xsl:apply-templates select="."/></a>'))).rejects.toThrow(
      'template match="/*" recurses',
    );
  });
});

test.each([
  [value('$none'), '$none', 25],
  [value('p:a'), '"p"', 25],
  [value('concat(1)'), 'concat() takes 2 or more', 25],
  ['<xsl:call-template name="none"/>', 'none', 22],
  ['<a xsl:use-attribute-sets="none"/>', 'none', 3],
  ['<a b="{"/>', 'lone {', 9],
  ['<xsl:when test="1"/>', 'not allowed', 3],
  ['<xsl:iff/>', 'xsl:iff', 3],
  ['<xsl:if/>', 'test', 3],
])('%s is refused at load, in a template that never runs', async (body, cause, column) => {
  await expect(compile(`<xsl:template name="unused">\n  ${body}</xsl:template>`)).rejects.toMatchObject({
    code: 'WCF_XSLT_COMPILE',
    reason: expect.stringContaining(cause),
    location: { line: 3, column },
  });
});

test.each([
  ['<xsl:for-each select="$text"/>', 'Expected a node-set'],
  [value("key('none', 1)"), 'No key is named "none"'],
  [value('$loop'), '$loop depends on itself'],
])('%s is an error when it runs', async (body, cause) => {
  const globals = '<xsl:variable name="text">x</xsl:variable>\n<xsl:variable name="loop" select="$loop"/>';
  await expect(run(globals + root(body))).rejects.toMatchObject({
    code: 'WCF_XSLT_TRANSFORM',
    reason: expect.stringContaining(cause),
    location: { line: 3 },
  });
});

test('forwards-compatible mode puts off what it does not know', async () => {
  const body = `<xsl:new><xsl:fallback>a</xsl:fallback></xsl:new><xsl:if test="@run" new="1">${value('1 +* 2')}${value('new()')}<xsl:new/></xsl:if>`;
  const skin = await compile(`<xsl:new/>${TEXT}${root(body)}`, 'version="1.5"');
  expect(skin.transform(element('r'))).toBe('a');
  expect(() => skin.transform(element('r', { run: 1 }))).toThrow('1 +* 2');
});

describe('the choice of engine', () => {
  test.each([
    [TEXT + root(value("upper-case('a')")), 'version="1.0"', 'upper-case()'],
    [TEXT + root('A'), 'version="2.0"', 'XSLT 2.0'],
  ])('gives SaxonJS what the compiler lacks: %s', async (body, version, cause) => {
    const log: string[] = [];
    const skin = await compile(body, version, { engine: 'auto', log: (line) => log.push(line) });
    expect([skin.engine, skin.transform(element('r'))]).toEqual(['saxon', 'A']);
    expect(log).toEqual([expect.stringContaining(cause)]);
    await expect(compile(body, version)).rejects.toMatchObject({
      code: 'WCF_XSLT_UNSUPPORTED',
      location: { line: expect.any(Number) },
    });
  });

  test('compiles a skin that asks before it uses an extension', async () => {
    const body = `<xsl:choose><xsl:when test="function-available('e:f')">${value('e:f()')}</xsl:when>
      <xsl:when test="element-available('e:e')"><e:e/></xsl:when><xsl:otherwise>plain</xsl:otherwise></xsl:choose>`;
    expect(
      await run(TEXT + root(body), '<r/>', 'version="1.0" xmlns:e="urn:e" extension-element-prefixes="e"'),
    ).toBe('plain');
  });
});
