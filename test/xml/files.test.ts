import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import iconv from 'iconv-lite';
import { decodeText, decodeXml } from '../../src/xml/decode.js';
import { readFileLimited, resolveWithin } from '../../src/xml/files.js';
import { folderWith } from '../support/files.js';
import { faultOf } from './support.js';

describe('decoding', () => {
  const unicode = ['utf8', 'utf16le', 'utf16be'].flatMap((name) =>
    [true, false].map((bom) => [name, bom] as const),
  );

  test.each([...unicode, ['windows-1252', false] as const])(
    'text in %s, byte-order mark: %s',
    (name, addBOM) => {
      for (const text of ['größe=5 € „x“', '<?xml version="1.0" encoding="UTF-16"?><ä/>']) {
        const bytes = iconv.encode(text, name, { addBOM });
        expect([decodeText(bytes, 'f'), decodeXml(bytes, 'f')]).toEqual([text, text]);
      }
    },
  );

  test.each([
    ['ISO-8859-1', 'windows-1252', 'ä€'],
    ['ISO-8859-15', 'iso-8859-15', 'œ€'],
    ['Shift_JIS', 'shift_jis', '表示'],
    ['Big5', 'big5', '中文'],
    ['utf-8', 'utf8', '😀\uFFFD'],
  ])('XML that declares %s', (label, name, content) => {
    const text = `\r\n<?xml version='1.0' encoding='${label}'?><a>${content}</a>`;
    expect(decodeXml(iconv.encode(text, name), 'f')).toBe(text);
  });

  test('a byte-order mark outranks the declaration', () => {
    const text = '<?xml version="1.0" encoding="ISO-8859-1"?><ä/>';
    expect(decodeXml(Buffer.from(`\uFEFF${text}`), 'f')).toBe(text);
  });

  test.each([
    ['<?xml version="1.0" encoding="UTF-8"?>\n<a>\xE4</a>', '2:4'],
    ['<?xml version="1.0" encoding="Shift_JIS"?>\n<a>\x81 </a>', '2:4'],
    ['<?xml version="1.0" encoding="klingon"?><a/>', '1:21'],
    ['\xFF\xFEa\0b', '1:2'],
  ])('refuses %j at %s', (bytes, at) => {
    expect(faultOf(() => decodeXml(Buffer.from(bytes, 'latin1'), 'f'))).toMatchObject({
      code: 'WCF_FILE_ENCODING',
      at,
    });
  });
});

describe('files', () => {
  const folder = folderWith({ 'root/sub/a': '12345', 'root-other/b': '' });
  const root = join(folder, 'root');
  symlinkSync(join(folder, 'root-other'), join(root, 'out'));
  symlinkSync(root, join(folder, 'alias'));

  test.each([
    ['a', 'sub/a'],
    ['/x/new', 'x/new'],
    ['../..b', '..b'],
  ])('resolves %s', (uri, expected) => {
    expect(resolveWithin(root, uri, join(root, 'sub'))).toBe(join(root, expected));
  });

  test('the root may be a link', () => {
    expect(resolveWithin(join(folder, 'alias'), 'sub/a')).toBe(join(folder, 'alias/sub/a'));
  });

  test.each(['../root-other/b', '/../root-other/b', 'out/b', 'out/absent/c', '..'])(
    '%s is outside',
    (uri) => {
      expect(faultOf(() => resolveWithin(root, uri)).code).toBe('WCF_FILE_OUTSIDE_ROOT');
    },
  );

  test.each(['https://example.invalid/a', 'file:sub/a', '//example.invalid/a'])('%s is a URL', (uri) => {
    expect(faultOf(() => resolveWithin(root, uri)).code).toBe('WCF_FILE_URL');
  });

  test('reads a file up to the limit, and says why it does not', () => {
    const file = join(root, 'sub/a');
    expect(readFileLimited(file, { fileSize: 5 }).toString()).toBe('12345');
    expect(faultOf(() => readFileLimited(file, { fileSize: 4 })).code).toBe('WCF_LIMIT_FILE_SIZE');
    expect(faultOf(() => readFileLimited(`${file}x`)).code).toBe('WCF_FILE_NOT_FOUND');
    expect(faultOf(() => readFileLimited(root)).reason).toContain('a folder');
  });
});

test.each([
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from('a=Größe\nb=Zo'), Buffer.from([0xeb])]), 5],
  ['GBK', Buffer.from('613d310a623dbfcdbba7c3fbb3c6', 'hex'), 3],
  ['Windows-1251', Buffer.from('613d310a623dcaebe8e5edf2', 'hex'), 3],
])('%s is not taken for Windows-1252', (_name, bytes, column) => {
  expect(faultOf(() => decodeText(bytes, 'f'))).toMatchObject({
    code: 'WCF_FILE_ENCODING',
    at: `2:${column}`,
  });
});

test.each(['jäääär óþýður', '«\xa0CAFÉ\xa0» à côté', '»»»»»» ¡¿Él?!'])(
  '"%s" is read as Windows-1252',
  (text) => {
    expect(decodeText(Buffer.from(text, 'latin1'), 'f')).toBe(text);
  },
);
