import { join } from 'node:path';
import { sql } from 'kysely';
import { openDatabase } from 'fastify-wcf/sql';
import { skin, xform } from '../support/app.js';
import { NAMESPACES } from '../support/pages.js';
import { blocksOf } from './markdown.js';

export const field = (path: string, label: string, type = 'string') =>
  `<textField type="${type}" modelReference="${path}" label="${label}"/>`;

export const action = (name: string) => `<button action="validate" actionReference="${name}" label="Go"/>`;

const CUSTOMER = field('name', 'Name') + field('credit.limit', 'Credit limit', 'double');
const ORDER = { lines: [{ price: '19.99', quantity: 3 }] };

/** The files that the examples name. */
export const FILES = {
  'forms/customer.xml': xform(CUSTOMER),
  'customer.xml': xform(CUSTOMER),
  'saving.xml': xform(CUSTOMER, action('save')),
  'invoice.xml': blocksOf('docs/records.md')[1]!.code,
  'new-invoice.xml': xform('<textField label="City" modelReference="City"/>', action('save')),
  'person.xml': xform('<textField label="Name" modelReference="name"/>'),
  'edit.xml': xform('<textField label="Note"/>'),
  'search.xml': xform(field('text', 'Text'), action('share')),
  'trip.xml': xform(
    field('travellers', 'Travellers', 'int') + field('from', 'From', 'date') + field('to', 'To', 'date'),
  ),
  ...Object.fromEntries(
    ['who', 'where', 'pay'].map((name) => [`${name}.xml`, `<xform>${field(name, name)}</xform>`]),
  ),
  'parts/address.xml': '<textField label="Street"/>',
  'texts/app.properties': 'greeting=Hello',
  'layouts/frame.xml': `<div ${NAMESPACES}><mc:write/></div>`,
  'layouts/columns.xml': `<div ${NAMESPACES}><mc:write position="left"/><mc:write position="center"/></div>`,
  'blocks/shelves.xml': '<p>Shelves</p>',
  'blocks/loans.xml': '<p>Loans</p>',
  'reports/sales.xml': '<p>Sales</p>',
  'data/customer.json': '{ "name": "Ann", "credit": { "limit": 1 } }',
  'order.json': JSON.stringify(ORDER),
  'data.xml': '<data>Hello</data>',
  'skin.xsl': skin(
    '<xsl:template match="/"><xsl:value-of select="concat(., $name)"/></xsl:template>',
    '<xsl:output method="text"/><xsl:param name="name"/>',
  ),
};

/** Makes `shop.db`, which the examples query. */
export async function createDatabase(root: string) {
  const db = await openDatabase(join(root, 'shop.db'));
  for (const statement of [
    'create table orders (id integer primary key, customer_id integer, day date)',
    "insert into orders values (1, 7, '2024-03-01'), (2, 8, '2024-03-02')",
    'create table Invoice (Id integer primary key, City text, Total decimal(8, 2))',
    'create table InvoiceLine (Id integer primary key, InvoiceId integer references Invoice, Price decimal(8, 2), Quantity integer)',
    'create table Outbox (InvoiceId integer)',
    "insert into Invoice values (7, 'Oslo', 3)",
    'insert into InvoiceLine values (1, 7, 1.5, 2)',
    'create table city (name text, people integer)',
    "insert into city values ('Oslo', 700000), ('Bergen', 290000)",
  ])
    await sql.raw(statement).execute(db);
  return db;
}
