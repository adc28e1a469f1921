import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import fc from 'fast-check';
import { defaultFileLimits } from '../../src/xml/files.js';
import { parseJson } from '../../src/xml/json.js';
import { loadModel } from '../../src/xml/model.js';
import { folderWith } from '../support/files.js';
import { faultOf } from './support.js';

function load(name, content) {
  const root = folderWith({ [name]: content });
  return loadModel(join(root, name), { root });
}

describe('XML models', () => {
  test.each([
    ['<m/>', {}],
    [
      '<m id="7">\n <a>1</a><b/><a>true</a>\n <c d="x">y</c></m>',
      { id: 7, a: [1, true], b: '', c: { d: 'x', '#text': 'y' } },
    ],
    ['<m><a>\n  x\n</a><b> 1 </b></m>', { a: 'x', b: ' 1 ' }],
    [
      '<m xmlns="urn:m" a="1&#10;&amp;lt;>"><?p \'?><b>1<!--c-->2<![CDATA[<!--]]></b></m>',
      { a: '1\n&lt;>', b: '12<!--' },
    ],
    ['<!DOCTYPE m [<!ENTITY e "<a>&euro;</a>">]><m>&e;</m>', { a: '€' }],
    [
      Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><m größe="ä"><ü/></m>', 'latin1'),
      { größe: 'ä', ü: '' },
    ],
  ])('reads %s', (xml, expected) => expect(load('m.xml', xml)).toEqual(expected));

  test.each(['007', '1.50', '1e3', '0x10', '+1', '-0', 'NaN', 'Infinity', 'TRUE', '9007199254740992'])(
    '%s stays a string',
    (text) => expect(load('m.xml', `<m a="${text}"><b>${text}</b></m>`)).toEqual({ a: text, b: text }),
  );

  test('names that objects inherit are plain data', () => {
    const model = load(
      'm.xml',
      '<m toString="1"><__proto__><x>1</x></__proto__><constructor prototype="2"/></m>',
    );
    expect(JSON.stringify(model)).toBe('{"toString":1,"__proto__":{"x":1},"constructor":{"prototype":2}}');
    expect([model['x'], {}['x']]).toEqual([undefined, undefined]);
  });

  test('refuses a property with two meanings', () => {
    const fault = faultOf(() => load('m.xml', '<m><z/>\n<a b="1"><b/></a></m>'));
    expect(fault).toMatchObject({ code: 'WCF_MODEL_AMBIGUOUS', at: '2:1' });
  });

  test('reads to the limit of depth', () => {
    expect(JSON.stringify(load('data', `${'<a>'.repeat(500)}1${'</a>'.repeat(500)}`))).toContain('{"a":1}');
  });
});

describe('JSON models', () => {
  test('reads UTF-16, and keeps the digits of a huge integer', () => {
    const bytes = Buffer.from('\uFEFF{"ä": [12345678901234567890, 1.5]}', 'utf16le');
    expect(load('m.json', bytes)).toEqual({ ä: ['12345678901234567890', 1.5] });
  });

  test.each([
    ['', '1:1'],
    ['{\r\n "a": 1,\r\n}', '3:1'],
    ['{"a": tru}', '1:7'],
    ['["a\\x"]', '1:4'],
    ['[1] 2', '1:5'],
    ['['.repeat(501), '1:501'],
  ])('locates fault %#', (json, at) => expect(faultOf(() => load('m.json', json)).at).toBe(at));

  test('accepts exactly what JSON.parse accepts', () => {
    const patch = fc.constantFrom('', ...'{}[]",:\\0-e.\n');
    const property = fc.property(fc.json({ maxDepth: 2 }), fc.nat(20), patch, (json, at, inserted) => {
      const text = (json.slice(0, at) + inserted + json.slice(at)).replace(/\d{16,}/g, '1');
      const parse = () => parseJson(text, 'f', defaultFileLimits);
      let expected;
      try {
        expected = JSON.parse(text);
      } catch {
        expect(faultOf(parse).code).toBe('WCF_JSON_SYNTAX');
        return;
      }
      expect(parse()).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
