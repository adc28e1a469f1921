import { expect, test } from 'vitest';
import { openForm, xform } from '../support/app.js';

test("a page's expressions call the plugin's functions, and make only the beans that they name", async () => {
  const made = [];
  const bean = (name, value) => () => (made.push(name), value);
  const quote = (total) => ({ total });
  const { page } = await openForm(
    xform('<textField type="int" modelReference="total" label="Total"/>'),
    null,
    {
      plugin: { functions: [{ name: 'Quote', flags: 'fmn', description: 'A quote.', evaluate: quote }] },
      page: { beans: { lines: bean('lines', [{ price: 2 }, { price: 3 }]), unused: bean('unused', 1) } },
      options: { model: '#{Quote(Sum(lines, price * 2))}' },
    },
  );
  expect(page.value('Total')).toBe('10');
  expect(made).toEqual(['lines']);
});
