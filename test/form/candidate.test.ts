import { expect, test } from 'vitest';
import { openForm, xform } from '../support/app.js';

class Bean {
  #address = { street: 'old', town: 'Oslo' };
  #parts = { a: { text: 'old' }, b: { text: 'other' } };
  #name = 'old';
  byNumber = new Map([[1, 'old']]);
  getAddress() {
    return this.#address;
  }
  getName() {
    return this.#name;
  }
  setName(name) {
    this.#name = name;
  }
  getParts(key) {
    return this.#parts[key];
  }
}

test.each([
  ['byNumber[1]', (bean) => [...bean.byNumber], [[1, 'new']]],
  ['name', (bean) => bean.getName(), 'new'],
  ['address.street', (bean) => ({ ...bean.getAddress() }), { street: 'new', town: 'Oslo' }],
  ['parts(a).text', (bean) => [bean.getParts('a').text, bean.getParts('b').text], ['new', 'other']],
])('a check sees the new value of %s, while the model has the old', async (path, read, expected) => {
  const model = new Bean();
  const seen: unknown[] = [];
  const check = (candidate) => void seen.push(read(candidate), read(model));
  const xml = xform(`<textField label="V" modelReference="${path}"/>`);
  const { page } = await openForm(xml, model, { options: { check } });
  await page.fill({ V: 'new' }).press('Save');
  expect(seen).toEqual([expected, read(new Bean())]);
  expect(read(model)).toEqual(expected);
});
