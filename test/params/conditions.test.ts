import { expect, test } from 'vitest';
import { paramPool, where } from 'fastify-wcf';
import { paramSql } from 'fastify-wcf/sql';
import { sql } from 'kysely';
import { mount } from '../support/app.js';
import { eachDatabase } from '../support/databases.js';

eachDatabase((_name, open) => {
  test('each kind of condition picks its rows, and one that is not set or not mapped picks none', async () => {
    const db = await open();
    await sql`create table town (id integer, name text)`.execute(db);
    await sql`insert into town values (1, 'Ulm'), (2, 'L''Aquila'), (3, null)`.execute(db);
    const cases = [
      ["L'Aquila", '2'],
      ["' or 1=1 --", ''],
      [null, '3'],
      [[], ''],
      [['Ulm', null], '1,3'],
      [where.and(where.between('N', 2, 3), where.or(where.equal(null, null), where.in('N', [1, 9]))), '3'],
      [where.range('N', 2), '2,3'],
      [where.not(where.equal(null, 'Ulm')), '2,3'],
      [where.empty(null), '3'],
      [where.contains(null, 'u'), 'WCF_PARAM_INVALID'],
      [undefined, 'WCF_PARAM_NOT_SET'],
      [where.equal('1=1 or id', 1), 'WCF_PARAM_COLUMN'],
    ];
    const { app, client, log } = await mount();
    app.wcf.page('/:n', {
      async template(_page, context) {
        paramPool(context).set({ name: 'P', sqlValue: cases[context.params.n][0] });
        const condition = paramSql(context, 'P', { qname: 'name', mappings: { N: 'id' } });
        return String(
          (await db.selectFrom('town').select('id').where(condition).orderBy('id').execute()).map(
            ({ id }) => id,
          ),
        );
      },
    });
    for (const [n, [, expected]] of cases.entries()) {
      const { status, html } = await client.open(`/${n}`);
      expect(status === 200 ? html : log.at(-1).err.code).toBe(expected);
    }
  });
});
