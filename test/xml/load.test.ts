import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import fc from 'fast-check';
import { WcfError } from '../../src/errors.js';
import { element } from '../../src/xml/dom.js';
import { loadXml, parseXml } from '../../src/xml/load.js';
import { serializeXml } from '../../src/xml/serialize.js';
import { folderWith } from '../support/files.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { faultOf } from './support.js';

const reparse = (xml, options?) => serializeXml(parseXml(xml, options));
const load = (files, limits?) => {
  const root = folderWith(files);
  return loadXml(join(root, 'a.xml'), { root, limits });
};

describe('parsing', () => {
  test.each([
    ['\uFEFF\n\n<?xml version="1.0"?><a/>', '<a/>'],
    ['<?xml-stylesheet href="a"?><a/><!--😀-->', '<?xml-stylesheet href="a"?><a/><!--😀-->'],
    ['<a b="1\r\n2\t&#10;">1\r\n2\r3&#13;</a>', '<a b="1 2 &#10;">1\n2\n3&#13;</a>'],
    ['<a b="\u0085\u2028">\u0085\u2028\u2029\uFFFD</a>', '<a b="\u0085\u2028">\u0085\u2028\u2029\uFFFD</a>'],
    ['<a b="&nbsp;">&auml;&euro;&LT;&#x1F600;</a>', '<a b="\u00A0">ä€&lt;😀</a>'],
    ['<a><!-- &no; <b --><?p &no; "?><![CDATA[&no;]]></a>', '<a><!-- &no; <b --><?p &no; "?>&amp;no;</a>'],
    ['<a __proto__="1"><constructor/><?p?></a >', '<a __proto__="1"><constructor/><?p?></a>'],
    ['<a xmlns="urn:a" xml:lang="de"><b xmlns=""/></a>', '<a xmlns="urn:a" xml:lang="de"><b xmlns=""/></a>'],
  ])('reads %j', (xml, expected) => expect(reparse(xml)).toBe(expected));

  test('merges CDATA and entities into one text', () => {
    const { childNodes } = parseXml('<a>1<![CDATA[<2>]]>&amp;3</a>').documentElement;
    expect(childNodes.map((node) => node.nodeValue)).toEqual(['1<2>&3']);
  });

  test.each([
    ['', '1:1', 'root element'],
    ['text<a/>', '1:1', 'root element'],
    ['<a/>\n<b/>', '2:1', 'one root'],
    ['<a/></a>', '1:5', 'one root'],
    ['\r\n\r\n<?xml version="1.0"?>\r\n<a>\r\n <b></a>', '5:5', 'Expected </b>'],
    ['<a>\n <b>', '2:2', '<b> is never closed'],
    ['<a b=1/>', '1:6', 'in quotes'],
    ['<a b/>', '1:5', '"="'],
    ['<a b="1"c="2"/>', '1:9', 'a space'],
    ['<a b="1"\n b="2"/>', '2:2', 'twice'],
    ['<a b="<"/>', '1:7', '&lt;'],
    ['<a b="1/>', '1:6', 'never closed'],
    ['<a/ >', '1:3', 'the end of <a>'],
    ['<a>x & y</a>', '1:6', '&amp;'],
    ['<a>1 < 2</a>', '1:7', '&lt;'],
    ['<a>&#0;</a>', '1:4', '&#0;'],
    ['<a>&#xD800;</a>', '1:4', '&#xD800;'],
    ['<a>&#x110000;</a>', '1:4', '&#x110000;'],
    ['<a>\u0001</a>', '1:4', 'U+0001'],
    ['<a>]]></a>', '1:4', ']]>'],
    ['<a><!-- a -- b --></a>', '1:11', '"--"'],
    ['<a><![CDATA[</a>', '1:4', 'never closed'],
    ['<!-- --><?xml version="1.0"?><a/>', '1:9', 'must be first'],
    ['<?xml encoding="UTF-8"?><a/>', '1:1', 'declaration'],
    ['<a>\n<p:b/></a>', '2:1', 'xmlns:p'],
    ['<a p:b=""/>', '1:4', 'xmlns:p'],
    ['<a:b:c/>', '1:1', 'one ":"'],
    ['<a xmlns:p=""/>', '1:4', 'cannot declare'],
    ['<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>', '1:35', 'twice'],
    ['<a>&constructor;</a>', '1:4', 'not declared'],
    ['<a>&notit;</a>', '1:4', 'not declared'],
    ['<!DOCTYPE a [<!ENTITY e "1\n2\n3">]>\n<a>&e;&e;<b c></a>', '4:14', '"="'],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]>\n<a>&e;</b></a>', '2:4', 'in the entity &e;'],
    ['<!DOCTYPE a [<!ENTITY e "</a>">]>\n<a>&e;', '2:4', 'no start tag'],
    ['<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]>\n<a>&e;</a>', '2:4', 'refers to itself'],
    ['<!DOCTYPE a [<!ENTITY e "<b/>">]>\n<a b="&e;"/>', '2:7', '&lt;'],
    ['<!DOCTYPE a [<!ENTITY e SYSTEM "e">]>\n<a b="&e;"/>', '2:7', 'external'],
    ['<!DOCTYPE a [\n<!ENTITY e>]><a/>', '2:11', 'a space'],
    ['<!DOCTYPE a [\n<!ELEMENT a (b,c|d)>]><a/>', '2:17', '")"'],
    ['<!DOCTYPE a [\n%e;]><a/>', '2:1', 'not declared'],
  ])('refuses %j at %s', (xml, at, reason) => {
    expect(faultOf(() => parseXml(xml, { file: 'f.xml' }))).toMatchObject({
      file: 'f.xml',
      at,
      reason: expect.stringContaining(reason),
    });
  });

  test('reads back whatever is serialized', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a <>&"\'\t\n\r]-;#\u0085\u2028\u00A0😀') });
    const property = fc.property(text, text, (value, content) => {
      const root = parseXml(serializeXml(element('a', { value }, content))).documentElement;
      expect([root.getAttribute('value'), root.textContent]).toEqual([value, content]);
    });
    fc.assert(property, { seed: 1 });
  });

  test('a damaged file is read, or refused with a line and column', () => {
    const xml = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY % p "<!ENTITY e '<b/>'>">%p;<!ELEMENT a (b|c)*>
      <!ATTLIST a d (x|y) "x">]><a xmlns:p="u" p:q='&lt;'>&e;<!--c--><?p i?><![CDATA[x]]><p:c>&#65;</p:c></a>`;
    const patch = fc.string({ unit: fc.constantFrom(...'<>&%"\'/!?-[]:; x\u0080\u00B7'), maxLength: 2 });
    const property = fc.property(fc.nat(xml.length), fc.nat(3), patch, (at, cut, inserted) => {
      let result;
      try {
        result = reparse(xml.slice(0, at) + inserted + xml.slice(at + cut));
      } catch (error) {
        return error instanceof WcfError && error.location.column > 0;
      }
      return reparse(result) === result;
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});

describe('DTDs', () => {
  test('expands nested entities, markup and parameter entities; the first declaration counts', () => {
    const xml = `<!DOCTYPE a [
      <!-- ]> --><!ENTITY % p "<!ENTITY my.b '<b c=&#34;&q;&#34;>&copy;</b>'>"> %p;
      <!ENTITY q 'say "&#38;#60;"'><!ENTITY copy "(c)"><!ENTITY copy "later">]><a>&my.b;</a>`;
    expect(reparse(xml)).toBe('<a><b c="say &quot;&lt;&quot;">(c)</b></a>');
  });

  test('applies defaults, and keeps IDs and unparsed entities', () => {
    const document = parseXml(`<!DOCTYPE a [
      <!ATTLIST b key ID #IMPLIED size (s|m) "m" xmlns:p CDATA #FIXED "urn:p">
      <!NOTATION gif PUBLIC "gif"><!ENTITY logo SYSTEM "urn:logo" NDATA gif>]><a><b key=" k " p:c=""/></a>`);
    expect(serializeXml(document.getElementById('k'))).toBe('<b xmlns:p="urn:p" key="k" p:c="" size="m"/>');
    expect([...document.idAttributes]).toEqual([['b', 'key']]);
    expect([...document.unparsedEntities]).toEqual([['logo', 'urn:logo']]);
  });

  test('reads external parts from beside their declaration, and locates their elements', () => {
    const document = load({
      'a.xml': '<!DOCTYPE a SYSTEM "dtd/a.dtd" [<!ENTITY % on "INCLUDE">]>\n<a>&part;&word;\n <c/></a>',
      'dtd/a.dtd': `<!ENTITY % on "IGNORE"><!ENTITY % type "CDATA"><!ENTITY % w "yes">
        <![IGNORE[ <![INCLUDE[ ]]> <!ENTITY word "no"> ]]><![ %on; [<!ENTITY word "%w;!">]]>
        <!ATTLIST c d %type; "1"><!ENTITY part SYSTEM "my%20part.xml"><!ENTITY unused SYSTEM "unused.xml">`,
      'dtd/my part.xml': Buffer.from('<?xml encoding="ISO-8859-1"?>\n<b>ä</b>', 'latin1'),
      'dtd/unused.xml': '<',
    });
    expect(serializeXml(document)).toBe('<a>\n<b>ä</b>yes!\n <c d="1"/></a>');
    const [main, , part] = document.sources;
    expect(document.sources.map((file) => file.split(/[/\\]/).pop())).toEqual([
      'a.xml',
      'a.dtd',
      'my part.xml',
    ]);
    expect(document.documentElement.children.map((child) => child.location)).toEqual([
      { file: part, line: 2, column: 1 },
      { file: main, line: 3, column: 2 },
    ]);
  });

  test('names the external file that holds a fault', () => {
    const fault = faultOf(() =>
      load({ 'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a/>', 'a.dtd': '\n<!ENTITY e 1>' }),
    );
    expect(fault).toMatchObject({ file: expect.stringMatching(/a\.dtd$/), at: '2:12' });
  });

  test.each([
    ['absent.ent', 'WCF_FILE_NOT_FOUND'],
    ['https://example.invalid/a.ent', 'WCF_FILE_URL'],
    ['../outside.ent', 'WCF_FILE_OUTSIDE_ROOT'],
    ['link.ent', 'WCF_FILE_OUTSIDE_ROOT'],
  ])('%s is a fault only where it is used', (uri, code) => {
    const folder = folderWith({ 'outside.ent': '<!ENTITY e "outside">', 'root/keep': '' });
    const root = join(folder, 'root');
    symlinkSync(join(folder, 'outside.ent'), join(root, 'link.ent'));
    const doctype = `<!DOCTYPE a SYSTEM "${uri}" [<!ENTITY % p SYSTEM "${uri}">%p;<!ENTITY x SYSTEM "${uri}">]>\n`;
    expect(reparse(`${doctype}<a>&uuml;</a>`, { root })).toBe('<a>ü</a>');
    expect(faultOf(() => parseXml(`${doctype}<a>&x;</a>`, { root }))).toMatchObject({ code, at: '2:4' });
    expect(faultOf(() => parseXml(`${doctype}<a>&e;</a>`, { root })).reason).toContain(uri);
  });

  test('reads no file without a root', () => {
    const xml = '<!DOCTYPE a [<!ENTITY e SYSTEM "e.xml">]><a>&e;</a>';
    const file = join(folderWith({ 'e.xml': 'text' }), 'a.xml');
    expect(faultOf(() => parseXml(xml, { file })).code).toBe('WCF_FILE_OUTSIDE_ROOT');
  });
});

describe('limits', () => {
  const chain = (count, repeat, leaf) =>
    `<!DOCTYPE a [<!ENTITY e0 "${leaf}">` +
    Array.from({ length: count }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(repeat)}">`).join('') +
    ']>';

  test.each([
    ['text', `${chain(12, 10, 'ha')}<a>&e12;</a>`],
    ['nothing', `${chain(12, 10, '')}<a>&e12;</a>`],
    ['an attribute', `${chain(12, 10, 'ha')}<a b="&e12;"/>`],
    ['a long chain', `${chain(5000, 1, 'ha')}<a>&e5000;</a>`],
    ['defaults', `<!DOCTYPE a [<!ATTLIST b c CDATA "${'x'.repeat(9999)}">]><a>${'<b/>'.repeat(999)}</a>`],
  ])('stops expansion into %s', (_, xml) => {
    expect(faultOf(() => parseXml(xml)).code).toBe('WCF_LIMIT_ENTITY_EXPANSION');
  });

  test('allows the depth that is set, and no more', () => {
    const nested = (depth) => '<a>'.repeat(depth) + 'x' + '</a>'.repeat(depth);
    expect(reparse(nested(500))).toBe(nested(500));
    expect(faultOf(() => parseXml(nested(100_000))).code).toBe('WCF_LIMIT_DEPTH');
    expect(faultOf(() => parseXml(nested(3), { limits: { depth: 2 } })).at).toBe('1:7');
  });

  test('limits the size of an external entity too', () => {
    const files = { 'a.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>', e: 'x'.repeat(101) };
    expect(faultOf(() => load(files, { fileSize: 100 })).reason).toContain('"fileSize"');
  });
});

describeShared('real files', () => {
  test.each(['real-forms', 'xslt-cases'])('all XML of %s loads', (folder) => {
    const root = sharedPath(folder);
    const files = readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((f) => /\.x[ms]l$/.test(f));
    expect(files.length).toBeGreaterThan(10);
    const read = new Set<string>();
    const faults = files.flatMap((file) => {
      try {
        loadXml(join(root, file), { root }).sources.forEach((source) => read.add(source));
        return [];
      } catch (error) {
        return [error];
      }
    });
    // Some files are no documents, and are read as entities of the others.
    expect(faults.filter((fault) => !read.has(fault.location.file))).toEqual([]);
  });
});
