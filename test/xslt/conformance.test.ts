import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadDocument, loadStylesheet } from 'fastify-wcf/xslt';
import iconv from 'iconv-lite';
import { treeDifference } from '../support/same-tree.js';
import { describeShared, hasShared, sharedPath } from '../support/shared.js';

/** Cases that fail, each with its reason. One that starts to pass must leave the list. */
const KNOWN_FAILURES: Record<string, string> = {};

const root = sharedPath('xslt-cases');
const cases = hasShared ? readFileSync(`${root}/cases.txt`, 'utf8').trim().split(/\s+/) : [];
const folderOf = (name) => name.split('/')[0];

function expectedResult(name) {
  const bytes = readFileSync(`${root}/${name}.out`);
  const declared = /<\?xml[^>]*encoding=["']([\w-]+)|<meta[^>]*charset=([\w-]+)/i.exec(
    bytes.toString('latin1'),
  );
  // Text output cannot declare its encoding.
  const undeclared = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16' : isUtf8(bytes) ? 'utf-8' : 'latin1';
  return iconv.decode(bytes, declared?.[1] ?? declared?.[2] ?? undeclared);
}

async function faultOf(name) {
  try {
    const stylesheet = await loadStylesheet(`${root}/${name}.xsl`, { engine: 'compiled', root });
    const document = await loadDocument(`${root}/${name}.xml`, { root });
    return treeDifference(stylesheet.transform(document), expectedResult(name));
  } catch (error) {
    return String(error).replaceAll(`${root}/`, '').slice(0, 240);
  }
}

test('the comparison ignores only what it should', () => {
  const expected = '<?xml version="1.0"?>\n<p:a xmlns:p="u" x="1" y="2">one  two<!--c--></p:a>';
  expect(treeDifference('<a xmlns="u" y="2" x="1"> one two<!--c--></a>', expected)).toBeUndefined();
  for (const wrong of [
    '<a y="2" x="1">one two<!--c--></a>',
    '<a xmlns="u" y="2" x="3">one two<!--c--></a>',
    '<a xmlns="u" y="2" x="1">onetwo<!--c--></a>',
    '<a xmlns="u" y="2" x="1">one two</a>',
    '<a xmlns="u" y="2" x="1">one two<!--c-->',
  ]) {
    expect(treeDifference(wrong, expected)).toBeDefined();
  }
  expect(treeDifference('<p>a<br>b</p>', '<P>a<BR>b</P>')).toBeUndefined();
  expect(treeDifference('<p>a<br>c</p>', '<P>a<BR>b</P>')).toBeDefined();
});

describeShared('XSLT 1.0 conformance of the compiled engine', () => {
  for (const folder of new Set(cases.map(folderOf))) {
    test(folder, async () => {
      const surprises: string[] = [];
      for (const name of cases.filter((each) => folderOf(each) === folder)) {
        const fault = await faultOf(name);
        if (fault && !KNOWN_FAILURES[name]) surprises.push(`${name}: ${fault}`);
        if (!fault && KNOWN_FAILURES[name]) surprises.push(`${name}: passes, but is listed as failing`);
      }
      expect(surprises).toEqual([]);
    });
  }
});
