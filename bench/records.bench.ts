// An invoice of Chinook, the sample database by Luis Rocha. CHINOOK names its script for SQLite.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { mock } from 'node:test';
import Fastify from 'fastify';
import wcf, { form, type Context } from 'fastify-wcf';
import { openDatabase, sqlRecords } from 'fastify-wcf/sql';
import { SqliteQueryCompiler } from 'kysely';
import File from 'libsql';
import { shapeOf } from '../dist/data/record-shape.js';
import { saveRecord } from '../dist/data/save-record.js';
import { interleave, report } from './measure.js';

const script =
  process.env.CHINOOK ??
  join(import.meta.dirname, '../../shared/chinook/Chinook_Sqlite_AutoIncrementPKs.sql');
if (!existsSync(script)) {
  console.log("Skipped: set CHINOOK to the path of Chinook's script for SQLite");
  process.exit();
}
const folder = mkdtempSync(join(tmpdir(), 'wcf-bench-'));
const raw = new File(join(folder, 'chinook.db'));
raw.exec(`begin; ${readFileSync(script, 'utf8')}; commit;
  insert into InvoiceLine (InvoiceId, TrackId, UnitPrice, Quantity) select 6, TrackId, 0.99, 1 from Track limit 139`);
raw.close();

const db = await openDatabase(join(folder, 'chinook.db'));
// Waiting for the disk would hide the difference.
await db.executeQuery({ ...db.selectFrom('Invoice').selectAll().compile(), sql: 'pragma synchronous = off' });
const invoices = sqlRecords(db, 'Invoice', { children: { lines: 'InvoiceLine' } });
const app = Fastify();
await app.register(wcf, { root: import.meta.dirname });
let context: Context;
app.wcf.page('/:id', {
  components: [
    form({
      id: 'edit',
      xmlUri: 'records/invoice.xml',
      records: invoices,
      recordKey: (given) => (context = given).params.id,
    }),
  ],
});

async function show(id: number, lines: number): Promise<{ bytes: number; queries: number }> {
  await app.inject(`/${id}`);
  const { mock: compiler } = mock.method(SqliteQueryCompiler.prototype, 'compileQuery');
  const { body } = await app.inject(`/${id}`);
  const queries = compiler.calls.length;
  compiler.restore();
  assert(body.includes(`Line ${lines}"`) && !body.includes(`Line ${lines + 1}"`) && queries > 0);
  return { bytes: Buffer.byteLength(body), queries };
}
const [few, many] = [await show(5, 14), await show(6, 140)];
report('Invoice 5 with its lookups, in KB of HTML', few.bytes / 1000, { atMost: 40 });
report(`Queries for 140 lines (${many.queries}) / for 14 (${few.queries})`, many.queries / few.queries, {
  atMost: 1,
});

const shape = await shapeOf(invoices);
let count = 0;

/** Loads the invoice, and saves one of its fields and one of a line. */
async function ours(): Promise<void> {
  const before = (await invoices.find(5, context))!;
  const after = {
    ...before,
    BillingCity: `City ${++count}`,
    lines: before.lines.map((line) => ({ ...line })),
  };
  after.lines[0]!.Quantity = count;
  assert(
    await invoices.transaction(
      (transaction) => saveRecord(shape, { before, after, context, transaction }),
      context,
    ),
  );
}

async function byHand(): Promise<void> {
  const load = async (from: typeof db) => ({
    invoice: await from
      .selectFrom('Invoice')
      .selectAll()
      .where('InvoiceId', '=', 5)
      .executeTakeFirstOrThrow(),
    lines: await from
      .selectFrom('InvoiceLine')
      .selectAll()
      .where('InvoiceId', '=', 5)
      .orderBy('InvoiceLineId')
      .execute(),
  });
  await load(db);
  await db.transaction().execute(async (transaction) => {
    const { lines } = await load(transaction);
    await transaction
      .updateTable('Invoice')
      .set({ BillingCity: `City ${++count}` })
      .where('InvoiceId', '=', 5)
      .returningAll()
      .execute();
    await transaction
      .updateTable('InvoiceLine')
      .set({ Quantity: count })
      .where('InvoiceLineId', '=', lines[0]!.InvoiceLineId)
      .returningAll()
      .execute();
  });
}
const ms = await interleave({ ours, byHand });
console.log(`Load and save: ${ms.ours.toFixed(2)} ms, by hand ${ms.byHand.toFixed(2)} ms`);
report('Load and save / the same statements by hand', ms.ours / ms.byHand, { atMost: 1.5 });
await app.close();
await db.destroy();
rmSync(folder, { recursive: true });
