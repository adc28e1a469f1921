import { expect, test } from 'vitest';
import { paramPool } from 'fastify-wcf';
import { mount } from '../support/app.js';
import { attr, Client } from '../support/client.js';
import { openPage, pageFile } from '../support/pages.js';

const LIST = (
  attributes = '',
  inner = '',
) => `<wcf:paramLinkGroup id="g" hideIf="\${param.print}"><c:forEach items="Ann,Bo" var="who">
  <wcf:paramLink page="/customer.jsp" name="C" sqlValue="\${who}" displayValue="Dear \${who}" ${attributes}>\${who}${inner}</wcf:paramLink></c:forEach></wcf:paramLinkGroup>`;
const files = {
  'pages/customer.xml': pageFile(
    `\${paramPool.C.displayValue}|\${ParamRef('C')}|\${paramPool.D.textValue}<a href="customer">Again</a>`,
  ),
};

test('two tabs look at two customers, and the URL says nothing', async () => {
  const { page, client, app } = await openPage(LIST(), files);
  const href = attr(page.all('a')[0], 'href');
  expect(href).toMatch(/^\/\?_link=[\w-]{32}$/);
  const [ann, bo] = [await page.follow('Ann'), await page.follow('Bo')];
  expect((await (await client.open(ann.url)).follow('Again')).text).toContain('Dear Ann|Ann');
  expect(bo.text).toContain('Dear Bo|Bo');
  expect((await new Client(app).open(href)).status).toBe(410);
  expect((await client.open('/?print=true')).all('a')).toEqual([]);
});

test("rendering a group again retires its links, but not another tab's", async () => {
  const { page, client } = await openPage(LIST(), files);
  const other = await client.open('/');
  await client.open(page.url);
  const retired = await page.follow('Ann');
  expect([retired.status, retired.text]).toEqual([410, expect.stringContaining('no longer valid')]);
  expect((await other.follow('Ann')).status).toBe(200);
});

test('actions run in order after the parameters are set, and a token link works once', async () => {
  const calls: string[] = [];
  const helper = {
    first: (context) => calls.push(`1 ${paramPool(context).get('C')?.sqlValue}`),
    second: async () => calls.push('2'),
  };
  const inner =
    '<wcf:linkParam paramName="D" textValue="d"/><wcf:linkAction target="${helper}" method="first"/><wcf:linkAction target="helper" method="second"/>';
  const { page } = await openPage(LIST('token="true"', inner), files, { beans: { helper: () => helper } });
  expect((await page.follow('Bo')).text).toContain('Bo|d');
  expect([(await page.follow('Bo')).status, calls]).toEqual([410, ['1 Bo', '2']]);
});

test('pushParam holds for its body only', async () => {
  const show = '${ParamRef("C")}';
  const { page } = await openPage(
    `<wcf:paramPool/><wcf:setParam name="C" value="a"/><wcf:pushParam name="C" value="b">${show}</wcf:pushParam>${show}`,
  );
  expect(page.text).toContain('ba');
});

test('a pushed parameter is restored when its body throws, and values keep their type', async () => {
  const { app, client } = await mount();
  app.wcf.page('/', {
    async template(_page, context) {
      const pool = paramPool(context);
      if (context.query.read) return typeof pool.get('C')?.sqlValue;
      pool.set({ name: 'C', sqlValue: 1n });
      await pool.push({ name: 'C', sqlValue: 'x' }, () => Promise.reject(new Error())).catch(() => {});
      return context.url('/?read=1');
    },
  });
  expect((await client.open((await client.open('/')).html)).html).toBe('bigint');
});
