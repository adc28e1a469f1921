import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test } from 'vitest';
import { DOMParser } from '@xmldom/xmldom';
import { loadDocument, loadStylesheet } from 'fastify-wcf/xslt';
import { folderWith } from '../support/files.js';
import { ENGINES, open, xsl } from './support.js';

const xml = (text) => new DOMParser().parseFromString(text, 'text/xml');
const text = '<xsl:output method="text"/>';
const at = (root, file, line, column) => ({ file: join(root, file), line, column });
const place = (file, line, column) => ({ file: expect.stringContaining(file), line, column });
function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
}

test.each(ENGINES)(
  'an old skin runs on %s: includes, ISO-8859-1, entities, raw output and node-set',
  async (engine) => {
    const part = `<?xml version="1.0" encoding="ISO-8859-1"?><!DOCTYPE x [<!ENTITY euro "&#8364;">]>${xsl(
      `<xsl:template match="r">
      <xsl:variable name="list"><i>ä</i><i>&euro;</i></xsl:variable>
      <p><xsl:if test="function-available('exsl:node-set')"><xsl:copy-of select="exsl:node-set($list)/i[1]"/></xsl:if>
      <xsl:value-of select="xalan:nodeset($list)/i[2]"/>
      <xsl:text disable-output-escaping="yes">&amp;nbsp;</xsl:text>
      <xsl:value-of select="concat(*, $n + 1, $unset)"/></p>
    </xsl:template>`,
      `version="1.0" xmlns:exsl="http://exslt.org/common" xmlns:xalan="http://xml.apache.org/xalan"
     exclude-result-prefixes="exsl xalan"`,
    )}`;
    const skin = await open(
      {
        'main.xsl': xsl(`<xsl:output method="html" encoding="US-ASCII"/><xsl:include href="parts/a%20b.xsl"/>
      <xsl:param name="n"/><xsl:param name="unset" select="'!'"/>`),
        'parts/a b.xsl': Buffer.from(part, 'latin1'),
      },
      { engine },
    );
    const source = xml('<r><a>first</a><a>second</a></r>');
    const params = { n: '2', unset: null, 'not a name': 1 };
    expect(skin.transform(source, params)).toBe('<p><i>ä</i>€&nbsp;first3!</p>');
    expect(skin.transform(source.documentElement!, params)).toBe('<p><i>ä</i>€&nbsp;first3!</p>');
    expect(skin.sources).toEqual([join(skin.root, 'main.xsl'), join(skin.root, 'parts/a b.xsl')]);
  },
);

test('the public entry point runs a simplified stylesheet', async () => {
  const folder = folderWith({
    'a.xsl': `<html xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><body><p><xsl:value-of select="r"/></p></body></html>`,
    'a.xml': '\uFEFF<r>é</r>',
  });
  const skin = await loadStylesheet(join(folder, 'a.xsl'));
  expect(skin.engine).toBe('compiled');
  expect(skin.transform(await loadDocument(join(folder, 'a.xml')))).toBe(
    '<html><body><p>é</p></body></html>',
  );
  await expect(loadStylesheet(join(folder, 'a.xsl'), { engine: 'xalan' as any })).rejects.toMatchObject({
    code: 'WCF_OPTION_INVALID',
  });
  await expect(loadDocument(join(folder, 'a.xml'), { root: folderWith() })).rejects.toMatchObject({
    code: 'WCF_FILE_OUTSIDE_ROOT',
  });
});

test.each(ENGINES)('document() reads within the root only, on %s', async (engine) => {
  const log: string[] = [];
  const skin = await open(
    {
      'main.xsl': xsl(`${text}<xsl:strip-space elements="*"/><xsl:template match="/r">
  <xsl:for-each select="document(string(@href))/d">[<xsl:value-of select="concat(., document(@next))"/>]</xsl:for-each>
  <xsl:value-of select="count(document('')/*/xsl:template | document('')//xsl:template)"/>
  <xsl:message>document('x')</xsl:message></xsl:template>`),
      'data/a.xml': '<d next="b.xml"> <e>A</e> </d>',
      'data/b.xml': '<d>B</d>',
      '../outside.xml': '<d>outside</d>',
    },
    { engine, log: (message) => log.push(message) },
  );
  symlinkSync(join(skin.root, '../outside.xml'), join(skin.root, 'link.xml'));
  const read = (href) => skin.transform(xml(`<r href="${href}"/>`));

  expect(read('data/a.xml')).toBe('[AB]1');
  expect(log).toEqual(["document('x')"]);
  expect(skin.sources).toContain(join(skin.root, 'data/b.xml'));
  expect(read('absent.xml')).toBe('1');
  expect(log[1]).toContain('absent.xml');
  const location = at(skin.root, 'main.xsl', 3, 3);
  for (const href of ['../outside.xml', '%2e%2e/outside.xml', 'link.xml']) {
    expect(thrownBy(() => read(href))).toMatchObject({ code: 'WCF_FILE_OUTSIDE_ROOT', location });
  }
  expect(thrownBy(() => read(`file://${skin.root}/../outside.xml`))).toMatchObject({ code: 'WCF_FILE_URL' });
});

test("XSLT 3.0's ways to read are bounded too", async () => {
  const skin = await open({
    'main.xsl': xsl(
      `<xsl:template match="/r"><p title="{{doc('a')}} {@f => unparsed-text (: why :) ()}">{
        fn:json-doc('a.json')?doc, doc#1('a.xml'), doc-available('../b.xml'), doc-available('a.xml'),
        unparsed-text-available('../b.xml'), count(unparsed-text-lines('a.txt'))}</p></xsl:template>
      <xsl:output method="html"/>`,
      'version="3.0" expand-text="yes" xmlns:fn="http://www.w3.org/2005/xpath-functions" exclude-result-prefixes="#all"',
    ),
    'a.txt': 'one\n',
    'a.json': '{"doc":"J"}',
    'a.xml': '<a>X</a>',
    '../b.xml': '<b/>',
  });
  expect(skin.transform(xml('<r f="a.txt"/>'))).toBe(
    `<p title="{doc('a')} one&#10;">J X false true false 1</p>`,
  );
  expect(thrownBy(() => skin.transform(xml('<r f="../b.xml"/>')))).toMatchObject({
    code: 'WCF_FILE_OUTSIDE_ROOT',
  });
});

describe.each(ENGINES)('on %s', (engine) => {
  test.each([
    ['<xsl:import href="../outside.xsl"/>', 'WCF_FILE_OUTSIDE_ROOT', 'outside.xsl', [4, 15]],
    ['<xsl:import href="wcf:../package.json"/>', 'WCF_FILE_OUTSIDE_ROOT', 'package.json', [4, 15]],
    ['<xsl:include href="absent.xsl"/>', 'WCF_FILE_NOT_FOUND', 'absent.xsl', [4, 16]],
    ['<xsl:include href="main.xsl"/>', 'WCF_XSLT_COMPILE', 'main.xsl', [4, 16]],
    [
      '<xsl:variable name="a" select="collection(\'.\')"/>',
      'WCF_XSLT_UNSUPPORTED',
      'collection()',
      engine === 'saxon' ? [4, 3] : [4, 34],
    ],
    [
      '<xsl:variable name="a"\n select="b[["\n/>',
      'WCF_XSLT_COMPILE',
      'b[[',
      engine === 'saxon' ? [4, 3] : [5, 12],
    ],
    [
      '<xsl:template match="a" colour="red"/>',
      'WCF_XSLT_COMPILE',
      'colour',
      engine === 'saxon' ? [4, 3] : [4, 27],
    ],
  ])('%s is reported with its place', async (fault, code, cause, [line, column]) => {
    await expect(
      open(
        {
          'main.xsl': xsl('<xsl:include href="part.xsl"/>'),
          'part.xsl': xsl(`<!-- a\ncomment -->\n  ${fault}`),
          '../outside.xsl': xsl(''),
        },
        { engine },
      ),
    ).rejects.toMatchObject({
      code,
      reason: expect.stringContaining(cause),
      location: place('part.xsl', line, column),
    });
  });
});

test.each([
  ['compiled', 3, 2],
  ['saxon', 2, 1],
])('a fault while running on %s is reported with its place', async (engine, line, column) => {
  const skin = await open(
    {
      'main.xsl': xsl(
        '<xsl:template match="/">\n <xsl:message terminate="yes">No rows</xsl:message></xsl:template>',
      ),
    },
    { engine },
  );
  expect(thrownBy(() => skin.transform(xml('<r/>')))).toMatchObject({
    code: 'WCF_XSLT_TRANSFORM',
    reason: expect.stringContaining('No rows'),
    location: at(skin.root, 'main.xsl', line, column),
  });
});

describe('the cache', () => {
  const before = process.env.WCF_CACHE_DIR;
  afterEach(() => {
    if (before) process.env.WCF_CACHE_DIR = before;
    else delete process.env.WCF_CACHE_DIR;
  });
  const run = async (word) => {
    const skin = await open(
      {
        'main.xsl': xsl(`${text}<xsl:include href="part.xsl"/>`),
        'part.xsl': xsl(`<xsl:template match="/">${word}</xsl:template>`),
      },
      { engine: 'saxon' },
    );
    return skin.transform(xml('<r/>'));
  };

  test('is keyed by content, and mends a damaged entry', async () => {
    const cache = (process.env.WCF_CACHE_DIR = join(folderWith(), 'cache'));
    expect(await run('one')).toBe('one');
    const entry = join(cache, readdirSync(cache)[0]);
    const { ino, size } = statSync(entry);
    expect(await run('one')).toBe('one');
    expect(statSync(entry).ino).toBe(ino);
    expect(await run('two')).toBe('two');
    expect(readdirSync(cache)).toHaveLength(2);
    writeFileSync(entry, readFileSync(entry).subarray(0, size / 2));
    expect(await run('one')).toBe('one');
    expect(statSync(cache).mode & 0o777).toBe(0o700);
  });

  test('is left alone where others may write, and is not needed', async () => {
    const cache = (process.env.WCF_CACHE_DIR = folderWith({ file: '' }));
    chmodSync(cache, 0o777);
    expect(await run('one')).toBe('one');
    expect(readdirSync(cache)).toEqual(['file']);
    process.env.WCF_CACHE_DIR = join(cache, 'file/below');
    expect(await run('one')).toBe('one');
  });
});
