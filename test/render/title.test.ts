import { expect, test } from 'vitest';
import { mount, openForm, xform } from '../support/app.js';
import { textOf } from '../support/client.js';

const titleOf = (page) => textOf(page.all('title')[0]);

test.each([
  ['<title value="Order"/>', 'Order'],
  ['<title value="Old" hidden="true"/><title>Order</title>', 'Order'],
  ['<skip><title value="R&amp;D &lt;1&gt;"/></skip>', 'R&D <1>'],
  ['<subtitle value="Address"/>', 'Address'],
  ['<manual><h2 hidden="true">No</h2><h2>Your <b>own</b></h2></manual>', 'Your own'],
  ['<textField label="A" modelReference="a"/>', '/'],
])('a page with no title takes it from %s', async (body, title) => {
  const { page } = await openForm(xform(body), { a: '<h1>Typed</h1>' });
  expect(titleOf(page)).toBe(title);
});

test('a page file in the default shell takes its first heading', async () => {
  const { client } = await mount({ 'pages/a.xml': "<div><h1>L'été</h1></div>" }, { pages: 'pages' });
  expect(titleOf(await client.open('/a'))).toBe("L'été");
});
