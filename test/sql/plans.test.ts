import { expect, test, vi } from 'vitest';
import { sqlSource } from 'fastify-wcf/sql';
import { CompiledQuery, sql } from 'kysely';
import { eachDatabase } from '../support/databases.js';

eachDatabase((name, open) => {
  test('a plain index serves the first and last pages, in both directions', async () => {
    const db = await open();
    await sql`create table t (id integer primary key, size integer)`.execute(db);
    await sql`insert into t with recursive n(i) as (select 1 union all select i + 1 from n where i < 20000)
      select i, case when i > 3 then i * 7919 % 9973 end from n`.execute(db);
    await sql`create index by_size on t (size)`.execute(db);
    await sql.raw(name === 'mysql' ? 'analyze table t' : 'analyze').execute(db);
    const source = sqlSource(db, sql`select * from t`);
    const spy = vi.spyOn(db, 'executeQuery');
    for (const descending of [false, true]) {
      for (const offset of [0, 19_980, 19_990]) {
        const sort = [{ path: 'size', descending }];
        await source.page({ sort, filter: '', columns: [], locale: 'en', offset, limit: 10 }, {} as any);
      }
    }
    const reads = spy.mock.calls.map(([query]) => query as any).filter((query) => /offset/.test(query.sql));
    expect(reads.length).toBeGreaterThanOrEqual(6);
    for (const { sql: text, parameters } of reads) {
      const explain = name === 'sqlite' ? 'explain query plan' : 'explain';
      const plan = JSON.stringify(
        (await db.executeQuery(CompiledQuery.raw(`${explain} ${text}`, parameters))).rows,
      );
      expect(plan).toContain('by_size');
      expect(plan).not.toContain('TEMP B-TREE');
      // MariaDB sorts the few rows that have no size.
      if (text.includes('is not null')) expect(plan).not.toContain('filesort');
      expect(parameters.at(-1)).toBeLessThanOrEqual(10);
    }
  });
});
