import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { CompiledQuery, Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { eachDatabase } from '../support/databases.js';
import { openPage } from '../support/pages.js';

const IDS = '[<c:forEach var="row" items="${r.rows}">${row.ID};</c:forEach>]';
const idsOf = (page) => /\[([\d;]*)\]/.exec(page.text)?.[1].split(';').join(' ').trim() ?? page.text;

eachDatabase((name, open) => {
  let db;
  beforeEach(async () => {
    db = await open();
    await sql`create table town (id integer primary key, name text, people integer)`.execute(db);
    await sql`insert into town values (5, 'Ulm', 7), (4, 'L''Aquila', null), (3, 'Bonn', 7), (2, 'Bern', 9), (1, 'Gent', 7)`.execute(
      db,
    );
  }, 60_000);

  const beans = { given: () => ({ ids: [1, 3], none: [], quote: "L'A", odd: "' or 1=1 --" }) };
  const show = async (body, options = {}) => (await openPage(body, {}, { db, beans, ...options })).page;
  const where = (condition) =>
    `<sql:query var="r">select id from town where ${condition} order by id</sql:query>${IDS}`;

  test.each([
    ["id &lt; 3 and name &lt;> 'Gent'", '2'],
    ['name = ${given.odd}', ''],
    ["name = '${given.odd}'", ''],
    ["name like '%${given.quote}%'", '4'],
    [`name like '<c:out value="\${given.quote}"/>%'`, '4'],
    ['id in (${given.ids})', '1 3'],
    ['id in ${given.ids}', '1 3'],
    ['id in (${given.none})', ''],
    ['id not in (${given.none})', '1 2 3 4 5'],
    ["-- it's ${given.odd}\n id = ${1 + 1}", '2'],
    [`id > ? and name != '?' and id != ?<sql:param value="3"/><sql:param>4</sql:param>`, '5'],
    [
      'id = 5<c:forEach var="n" items="${given.ids}"><c:if test="${n > 1}"> or id = ${n}</c:if></c:forEach>',
      '3 5',
    ],
  ])('where %s', async (condition, ids) => {
    expect(idsOf(await show(where(condition)))).toBe(ids);
  });

  test('a session parameter is a condition, and must be set', async () => {
    const query = where('<wcf:paramSql param="TOWN" qname="town.name"/>');
    expect(idsOf(await show(`<wcf:setParam paramName="TOWN" sqlValue="L'Aquila"/>${query}`))).toBe('4');
    expect((await show(query)).status).toBe(500);
  });

  test('with no qname, a plain value takes the mapping for its name, and no other', async () => {
    const mapped = (column) =>
      '<wcf:setParam paramName="TOWN" sqlValue="L\'Aquila"/>' +
      where(
        `<wcf:paramSql param="TOWN"><wcf:paramSqlMapping column="${column}" qname="town.name"/></wcf:paramSql>`,
      );
    expect(idsOf(await show(mapped('TOWN')))).toBe('4');
    expect((await show(mapped('OTHER'))).status).toBe(500);
  });

  test('pushParam holds for the query inside it, and no longer', async () => {
    const query = where('<wcf:paramSql param="TOWN" qname="town.name"/>');
    const pushed = `<wcf:pushParam paramName="TOWN" sqlValue="Bern">${query}</wcf:pushParam>`;
    const page = await show(`<wcf:setParam paramName="TOWN" sqlValue="Ulm"/>${query}${pushed}${query}`);
    expect(page.text).toContain('[5;][2;][5;]');
    expect((await show(pushed + query)).status).toBe(500);
  });

  test('pushParam is undone when its query fails', async () => {
    const body = `<c:if test="\${param.first}"><wcf:setParam paramName="TOWN" sqlValue="Ulm"/></c:if>
      <c:if test="\${broken.now}"><wcf:pushParam paramName="TOWN" sqlValue="Bern">${where('gone = 1')}</wcf:pushParam></c:if>
      ${where('<wcf:paramSql param="TOWN" qname="town.name"/>')}`;
    const broken = { now: false };
    const { client } = await openPage(body, {}, { db, beans: { broken: () => broken } });
    const { url } = await client.open('/?first=true');
    const later = url.replace('first=true&', '');
    broken.now = true;
    expect((await client.open(later)).status).toBe(500);
    broken.now = false;
    expect(idsOf(await client.open(later))).toBe('5');
  });

  const paged = (
    attributes,
    query,
  ) => `<form><wcf:sqlTable id="t" ${attributes}><sql:query var="r">${query}</sql:query>
    ${IDS}<wcf:sqlTablePageNavigations result="\${r}"/></wcf:sqlTable></form>`;
  const ALL = 'select * from town <wcf:sqlTableOrderBy/>';

  test.each([
    ['orderBy="people"', ALL],
    ['orderBy="people" descending="true" nestedOrderBy="name"', ALL],
    ['orderBy="coalesce(people, 0)" nestedOrderBy="name desc"', ALL],
    ['orderBy="people, name"', ALL],
    ['', ALL],
    ['orderBy="people"', `${ALL} limit 17`],
    ['orderBy="people"', `select * from town where id > \${1 + 1} union ${ALL}`],
    ...(name === 'postgres' ? [['orderBy="name"', ALL.replace('*', 'distinct on (name) *')]] : []),
  ])('with %s, "%s" has the same pages from either end', async (attributes, query) => {
    await sql`insert into town with recursive n(i) as (select 6 union all select i + 1 from n where i < 23)
      select i, concat('T', i % 11), nullif(i % 3, 0) from n`.execute(db);
    async function walk(page, label) {
      const seen = [/\[.*Page \d+/.exec(page.text)![0]];
      const isOff = page.button(label).attrs.some(({ name }) => name === 'disabled');
      return isOff ? seen : [...seen, ...(await walk(await page.press(label), label))];
    }
    const first = () => show(paged(`maxRows="3" ${attributes}`, query));
    const forwards = await walk(await first(), 'Next page');
    expect(forwards.length).toBeGreaterThan(4);
    expect(await walk(await (await first()).press('Last page'), 'Previous page')).toEqual(forwards.reverse());
  });

  test('the last pages skip no rows, and an index serves them', async () => {
    await sql`insert into town with recursive n(i) as (select 6 union all select i + 1 from n where i < 20000)
      select i, 'T', i from n`.execute(db);
    await sql`create index by_people on town (people)`.execute(db);
    await sql.raw(name === 'mysql' ? 'analyze table town' : 'analyze').execute(db);
    const reads: string[] = [];
    const watched = db.withPlugin({
      transformQuery: ({ node, queryId }) => (
        reads.push(db.getExecutor().compileQuery(node, queryId).sql),
        node
      ),
      transformResult: async ({ result }) => result,
    });
    const first = await show(paged('maxRows="2" orderBy="people"', ALL), { db: watched });
    const last = await first.press('Last page');
    expect([idsOf(last), idsOf(await last.press('Previous page'))]).toEqual(['20000 4', '19998 19999']);
    expect(reads.flatMap((text) => /offset (\d+)/.exec(text)?.[1] ?? [])).toEqual(['0', '0', '2']);
    // No index of MariaDB has nulls after the greatest value.
    if (name === 'mysql') return;
    const explain = name === 'sqlite' ? 'explain query plan' : 'explain';
    const plan = await db.executeQuery(CompiledQuery.raw(`${explain} ${reads.at(-1)}`));
    expect(JSON.stringify(plan.rows)).toContain('by_people');
  });

  test('the result describes itself, also when empty', async () => {
    const about = '${r.columnNames[1]} ${r.rowCount} ${r.limitedByMaxRows} ${r.rowsByIndex[0][1]}';
    const from = (start) =>
      show(
        `<sql:query var="r" startRow="${start}" maxRows="2" sql="select id, name from town order by id limit 4;"/>${about}`,
      );
    expect((await from(1)).text).toContain('name 2 true Bern');
    expect((await from(4)).text).toContain('name 0 false');
  });

  test('JSON sorts, bytes can be read, and an order that fails is dropped', async () => {
    await sql.raw(`alter table town add info json`).execute(db);
    await sql.raw(`alter table town add logo ${name === 'postgres' ? 'bytea' : 'blob'}`).execute(db);
    await db
      .updateTable('town')
      .set({ info: '{"a":1}', logo: Buffer.from([1, 255]) })
      .where('id', '=', 3)
      .execute();
    let page = await show(`<form><wcf:sqlTable id="t" maxRows="2" orderBy="id">
      <sql:query var="r">${ALL}</sql:query>${IDS} \${r.rows[0].logo}
      <wcf:sqlTableSortButton column="info"/><wcf:sqlTableSortButton column="nothing"/></wcf:sqlTable></form>`);
    page = await page.press('Sort by info');
    expect([idsOf(page), page.text]).toEqual(['3 1', expect.stringContaining('0x01ff')]);
    page = await page.press('Sort by nothing');
    expect([page.status, idsOf(page)]).toEqual([200, '1 2']);
  });

  test.runIf(name === 'postgres')("a date is that day with the user's own pool", async () => {
    vi.stubEnv('TZ', 'Europe/Berlin');
    const own = new Kysely({
      dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: db.location }) }),
    });
    onTestFinished(() => own.destroy().finally(() => void vi.unstubAllEnvs()));
    const page = await show(`<sql:query var="r">select date '1990-03-01' as d</sql:query>[\${r.rows[0].d}]`, {
      db: own,
    });
    expect(page.text).toContain('[1990-03-01]');
  });

  test('a failed query shows no SQL', async () => {
    const page = await show(where('secret_column = 1'));
    expect(page.status).toBe(500);
    expect(page.html).not.toMatch(/secret_column|town/);
  });

  test('a table pages and sorts with ties broken and nulls last, and moves back from past the end', async () => {
    let page = await show(`<form><wcf:sqlTable id="t" maxRows="2" orderBy="people">
      <sql:query var="r" maxRows="\${t.maxRows}" startRow="\${t.startRow}">select * from town <wcf:sqlTableOrderBy/></sql:query>
      <wcf:sqlTableSortButton column="people"/><wcf:sqlTableSortButton column="\${r.columnNames[1]}"/>
      ${IDS}<wcf:sqlTablePageNavigations result="\${r}"/></wcf:sqlTable></form>`);
    const press = async (label) => idsOf((page = await page.press(label)));
    expect(idsOf(page)).toBe('1 3');
    expect(await press('Next page')).toBe('5 2');
    expect(await press('Next page')).toBe('4');
    expect(await press('Sort by people')).toBe('2 5');
    expect(await press('Last page')).toBe('4');
    expect(page.text).toContain('Page 3');
    expect(await press('Previous page')).toBe('3 1');
    expect(await press('Sort by name')).toBe('2 3');
    await sql`delete from town where id in (1, 4, 5)`.execute(db);
    expect(await press('Next page')).toBe('2 3');
    expect(page.text).toContain('Page 1');
  });
});
