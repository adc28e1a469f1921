import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { errorReference, REFERENCE_FILE } from '../../scripts/error-reference.js';
import { ERROR_CODES } from '../../src/error-codes.js';

function textsIn(folder: string, ending: string) {
  const url = new URL(`../../${folder}/`, import.meta.url);
  return readdirSync(url, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith(ending))
    .map((file) => ({ file, text: readFileSync(new URL(file, url), 'utf8') }));
}

const sources = textsIn('src', '.ts').filter(({ file }) => file !== 'error-codes.ts');

test('docs/errors.md is what "npm run docs" writes', () => {
  expect(readFileSync(REFERENCE_FILE, 'utf8')).toBe(errorReference());
});

test('every code is raised somewhere', () => {
  const raised = sources.flatMap(({ text }) => text.match(/(?<![=!]== ')(?<=')WCF_\w+(?=')/g) ?? []);
  expect(Object.keys(ERROR_CODES).filter((code) => !raised.includes(code))).toEqual([]);
});

test('the docs name only codes that exist', () => {
  const variables = ['WCF_CACHE_DIR', 'WCF_SECRET'];
  const named = textsIn('docs', '.md').flatMap(({ text }) => text.match(/\bWCF_[A-Z_]+/g) ?? []);
  expect(named.filter((code) => !(code in ERROR_CODES) && !variables.includes(code))).toEqual([]);
});

test('nothing throws an error with no code', () => {
  const plain = sources.filter(({ text }) => /(throw |reject\()new (Type|Range|Syntax)?Error\(/.test(text));
  // The XSLT runtime mimics a stack overflow, and catches both alike.
  expect(plain.map(({ file }) => file).filter((file) => !file.startsWith('browser/'))).toEqual([
    'xslt/compiler/runtime/functions.ts',
  ]);
});

test('the table of codes is not loaded at run time', () => {
  const importers = sources.filter(({ text }) => /^import (?!type ).*error-codes/m.test(text));
  expect(importers.map(({ file }) => file)).toEqual([]);
});
