import { beforeAll, describe, expect, test } from 'vitest';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { Document } from '../../src/xml/dom.js';
import { ENGINES, open as openSkin, xsl } from './support.js';

function source(text) {
  const root = new Document().createElement('r');
  root.setAttribute('v', text);
  root.append(text);
  return root;
}

const controls = Array.from({ length: 0x9f }, (_, i) => String.fromCharCode(i + 1)).join('');
const awkward = [
  '\n',
  '\r',
  '\r\n',
  '\t',
  '\x85',
  '\u2028',
  '\uFEFF',
  '\uFFFE',
  '\uFFFF',
  '\u{10FF01}',
  '\u{10FFFD}',
];
const markup = [
  '<',
  '>',
  '"',
  "'",
  '&',
  '&{',
  '&#133;',
  ']]>',
  '</textarea>',
  '<pre>\n',
  '%F4%8F%BC%81',
  '😀',
];

describe.each(ENGINES)('on %s', (engine) => {
  const open = (files) => openSkin(files, { engine });
  let html;
  beforeAll(async () => {
    html = await open({
      'main.xsl':
        xsl(`<xsl:output method="html" encoding="US-ASCII" indent="yes" doctype-system="about:legacy-compat"/>
      <xsl:param name="p"/>
      <xsl:template match="/r">
        <div title="{@v}"><b><xsl:value-of select="."/></b><textarea title="{@v}"><xsl:value-of select="@v"/></textarea>
        <pre><xsl:value-of select="$p"/></pre><a href="?q={@v}"/></div>
      </xsl:template>`),
    });
  });

  function asBrowserReads(text) {
    const [div] = parseFragment(html.transform(source(text), { p: text })).childNodes as any[];
    const contents = div.childNodes.slice(0, 3).map((node) => node.childNodes[0]?.value ?? '');
    return [div.attrs[0].value, ...contents];
  }

  test('any text reaches a browser as it is', () => {
    expect(asBrowserReads(controls)).toEqual(Array(4).fill(controls));
    const piece = fc.constantFrom(
      ...controls,
      ...[awkward, markup].flatMap((list) => [...list, ...list, ...list]),
    );
    fc.assert(
      fc.property(fc.string({ unit: piece }), (text) => {
        expect(asBrowserReads(text)).toEqual(Array(4).fill(text));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a leading line end survives in a text area', () => {
    expect(asBrowserReads('\n\nx')).toEqual(Array(4).fill('\n\nx'));
  });

  test('NUL and lone surrogates become U+FFFD', () => {
    expect(asBrowserReads('a\0b\uD800c\uDC00')).toEqual(Array(4).fill('a\uFFFDb\uFFFDc\uFFFD'));
  });

  test('a fragment has no doctype, indent or character references, and addresses are percent-encoded', () => {
    expect(html.transform(source('é\x01\x85'))).toBe(
      '<div title="é\x01\x85"><b>é\x01\x85</b><textarea title="é\x01\x85">é\x01\x85</textarea>' +
        '<pre></pre><a href="?q=%C3%A9%01%C2%85"></a></div>',
    );
  });

  test('text output is exact', async () => {
    const csv = await open({
      'main.xsl': xsl(`<xsl:output method="text" media-type="text/csv" encoding="ISO-8859-1"/>
      <xsl:template match="/r">"<xsl:value-of select="@v"/>"&#13;&#10;</xsl:template>`),
    });
    expect(csv).toMatchObject({ method: 'text', mediaType: 'text/csv' });
    expect(csv.transform(source(`€<pre>\n${controls}`))).toBe(`"€<pre>\n${controls}"\r\n`);
  });

  test.each([
    ['doctype-public="-//W3C//DTD HTML 4.01//EN"', 'a<p/>', /^a<p><\/p>$/],
    [
      'doctype-public="-//W3C//DTD HTML 4.01//EN"',
      '<html/>',
      /^<!DOCTYPE html\s+PUBLIC[^>]+>\s*<html><\/html>$/i,
    ],
    [
      '',
      '<xsl:text disable-output-escaping="yes">&lt;!DOCTYPE html></xsl:text><html/>',
      /^<!DOCTYPE html><html><\/html>$/,
    ],
  ])('only a whole page has a doctype, and only one: %s %s', async (settings, body, expected) => {
    const skin = await open({
      'main.xsl': xsl(
        `<xsl:output method="html" ${settings}/><xsl:template match="/">${body}</xsl:template>`,
      ),
    });
    expect(skin.transform(source(''))).toMatch(expected);
  });
});
