import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { sql } from 'kysely';
import { describe } from 'vitest';
import { openDatabase } from 'fastify-wcf/sql';
import { eachDatabase, type Open } from './databases.js';
import { sharedPath } from './shared.js';
import { oncePerWorker } from './worker.js';

/** Without the statements that make and choose a database of its own. */
const scriptOf = (file: string): string =>
  readFileSync(sharedPath(`chinook/Chinook_${file}PKs.sql`), 'utf8').replace(
    /^(DROP DATABASE|CREATE DATABASE|USE|\\c) .*$/gm,
    '',
  );

async function runOn(url: string, ...scripts: string[]) {
  const db = await openDatabase(url, { timeout: 60_000 });
  try {
    for (const script of scripts) await sql.raw(script).execute(db);
  } finally {
    await db.destroy();
  }
}

/** Each fills the empty database at a location, before anyone connects to it. */
const FILL = {
  async sqlite(location: string) {
    const bytes = await oncePerWorker('chinook on sqlite', async () => {
      const { default: File } = await import('libsql');
      const file = new File(location);
      file.exec(`begin; ${scriptOf('Sqlite_AutoIncrement')}; commit`);
      file.close();
      return readFileSync(location);
    });
    writeFileSync(location, bytes);
  },
  async postgres(location: string) {
    const [admin, template] = ['/postgres', '/chinook'].map((name) => new URL(name, location).href);
    await oncePerWorker('chinook on postgres', async () => {
      await runOn(admin, 'create database chinook');
      await runOn(template, scriptOf('PostgreSql_Serial'), 'analyze');
    });
    const name = new URL(location).pathname.slice(1);
    await runOn(admin, `drop database ${name}`, `create database ${name} template chinook`);
  },
  // MySQL cannot copy a database.
  mysql: (location: string) => runOn(`${location}?multipleStatements=true`, scriptOf('MySql_AutoIncrement')),
};

/**
 * Declares the tests once for each database. `open` gives a new copy of Chinook, the sample music shop.
 * `named('InvoiceLine')` spells a table or column as that copy does: PostgreSQL's has `invoice_line`.
 */
export function eachChinook(
  declare: (name: keyof typeof FILL, open: Open, named: (name: string) => string) => void,
) {
  if (!existsSync(sharedPath('chinook')))
    return void describe.skip('Chinook (skipped: no "shared" folder beside the checkout)', () =>
      declare('sqlite', undefined!, String));
  eachDatabase((name, openEmpty) => {
    const open: Open = async (options) => {
      const db = await openEmpty(options);
      await FILL[name](db.location);
      return db;
    };
    declare(name, open, (word) =>
      name === 'postgres' ? word.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase() : word,
    );
  });
}
