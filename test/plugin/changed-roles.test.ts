import { describe, expect, test } from 'vitest';
import { form } from 'fastify-wcf';
import { mount, xform } from '../support/app.js';
import { NAMESPACES, openPage } from '../support/pages.js';

const formOf = (label: string) =>
  xform(
    `<textField id="$id.text" modelReference="${label}" label="${label} text"/>`,
    `<button id="$id.go" action="validate" actionReference="${label}" label="${label}"/>`,
  );
const files = {
  'wipe.xml': formOf('wipe'),
  'note.xml': formOf('note'),
  'part.xml': `<c:fragment ${NAMESPACES}><wcf:render ref="wipe"/></c:fragment>`,
};
const FORMS =
  '<wcf:form id="wipe" xmlUri="/wipe.xml" model="#{data}"/><wcf:form id="note" xmlUri="/note.xml" model="#{data}"/>';
const WIPE = '<wcf:render ref="wipe"/>';
const link = (name: string) =>
  `<wcf:paramLinkGroup id="${name}"><wcf:paramLink><wcf:linkAction target="helper" method="${name}"/>${name} link</wcf:paramLink></wcf:paramLinkGroup>`;

async function open(body: string) {
  const user = { roles: ['admin'] };
  const ran: string[] = [];
  const data = { wipe: '', note: '' };
  const actions = { wipe: () => ran.push('wipe'), note: () => ran.push('note') };
  const beans = {
    data: () => data,
    helper: () => actions,
    asked: ({ hasRole }) => ({ isAdmin: hasRole('admin') }),
    own: () => ({ isAdmin: user.roles.includes('admin') }),
  };
  const options = { roles: () => user.roles, beans, actions };
  const site = await openPage(`${FORMS}${body}<wcf:render ref="note"/>${link('note')}`, files, options);
  return { ...site, user, ran, data };
}

describe.each([
  '<wcf:ifRole role="admin">BODY</wcf:ifRole>',
  '<wcf:ifRole role="!guest">BODY</wcf:ifRole>',
  '<c:if test="${asked.isAdmin}">BODY</c:if>',
  '<c:choose><c:when test="${not own.isAdmin}">No</c:when><c:otherwise>BODY</c:otherwise></c:choose>',
  '<c:set var="may" value="${false}"/><wcf:ifRole role="admin"><c:set var="may" value="${true}"/></wcf:ifRole><c:if test="${may}">BODY</c:if>',
  '<wcf:ifRole role="admin"><mc:block>BODY</mc:block></wcf:ifRole>',
])('in %s', (condition) => {
  const body = condition.replace('BODY', WIPE + link('wipe'));

  test('a button does not run once the role is gone, and other text is kept', async () => {
    const { page, user, ran, data } = await open(body);
    user.roles = ['guest'];
    const next = await page.fill({ 'wipe text': 'all', 'note text': 'mine' }).press('wipe');
    expect([ran, data.wipe, next.value('note text')]).toEqual([[], '', 'mine']);
    expect(next.text).toContain('no longer possible');
  });

  test('a link does not run, even after the page was shown without it', async () => {
    const { page, client, user, ran } = await open(body);
    user.roles = ['guest'];
    await client.open(page.url);
    expect([(await page.click('wipe link')).status, ran]).toEqual([410, []]);
  });
});

const FOR_ADMINS = `<wcf:ifRole role="admin">${WIPE}${link('wipe')}</wcf:ifRole>`;

test.each([
  ['note', []],
  ['wipe', ['admin', 'editor']],
])('%s still runs with the roles %j', async (name, roles) => {
  for (const use of [(page) => page.press(name), (page) => page.click(`${name} link`)]) {
    const { page, user, ran } = await open(FOR_ADMINS);
    user.roles = roles;
    await use(page);
    expect(ran).toEqual([name]);
  }
});

test('Enter presses nothing in place of a button that is gone', async () => {
  const { page, user, ran } = await open(FOR_ADMINS);
  user.roles = [];
  await page.fill({ 'wipe text': 'all' }).enter();
  expect(ran).toEqual([]);
});

test('a check neither shows the form nor renews its token', async () => {
  const { page, client, user } = await open(FOR_ADMINS);
  const check = async () => (await client.post(page.url, [...page.data(), ['_wcf_check', 'wipe']])).body;
  expect(await check()).toContain('wipe text');
  user.roles = [];
  expect(await check()).toBe('{}');
});

test('a form that a role gave other parameters counts as expired', async () => {
  const { page, user, ran } = await open(
    '<wcf:render ref="wipe"><wcf:ifRole role="admin"><wcf:renderParam name="all" value="yes"/></wcf:ifRole></wcf:render>',
  );
  user.roles = [];
  const next = await page.fill({ 'wipe text': 'all' }).press('wipe');
  expect([ran, next.value('wipe text')]).toEqual([[], 'all']);
});

test("a template's own condition counts too", async () => {
  let [roles, runs] = [['admin'], 0];
  const { app, client } = await mount(files, { roles: () => roles, actions: { wipe: () => runs++ } });
  app.wcf.page('/', {
    components: [form({ id: 'f', xmlUri: 'wipe.xml', model: () => ({ wipe: '' }) })],
    template: async (page, { hasRole }) =>
      `<form method="post">${page.hiddenFields}${hasRole('admin') ? await page.render('f') : ''}</form>`,
  });
  const page = await (await client.open('/')).press('wipe');
  roles = [];
  await page.press('wipe');
  expect(runs).toBe(1);
});
