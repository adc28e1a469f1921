import { toText } from '../../el/expression.js';
import { conditionSql } from '../../params/conditions.js';
import { isElement, type Element } from '../../xml/dom.js';
import type { Database } from '../../sql/open.js';
import type { Run, Step } from '../run.js';
import { boundPiece, partOf, type SqlPart } from '../sql/pieces.js';
import { runQuery } from '../sql/query.js';
import type { Tags, TagUse, Value } from '../tag.js';
import { compileParts, inAttribute } from '../values.js';
import { fixed, requireAround, textOf } from './options.js';
import { noteColumns, sqlTableTags, tableAround } from './sql-table.js';

const DEFAULT_MAX_ROWS = 10_000;

/** Any other element could write a user's text into the SQL. */
const QUERY_CONTENT =
  /^urn:wcf:core |^urn:wcf:sql param$|^urn:wcf (paramSql|paramSqlMapping|sqlTableOrderBy|setParam|pushParam|ifRole)$/;

/** What the tags inside the running `sql:query` and `wcf:paramSql` have handed in. */
const queryParams = new WeakMap<Run, unknown[]>();
const columnMappings = new WeakMap<Run, Map<string, string>>();

function assertContent(use: TagUse, element: Element): void {
  for (const child of element.nodes.filter(isElement)) {
    if (!QUERY_CONTENT.test(`${child.namespaceURI} ${child.localName}`))
      throw use.fault('WCF_PAGE_MISPLACED_TAG', `<${child.nodeName}> cannot stand inside <sql:query>`);
    assertContent(use, child);
  }
}

async function databaseOf(use: TagUse, dataSource: Value | undefined, run: Run): Promise<Database> {
  const given = dataSource ? await dataSource(run) : use.site.db;
  const db = typeof given === 'string' ? await run.openPage.context.bean(given) : given;
  if (typeof (db as Partial<Database> | null)?.selectFrom === 'function') return db as Database;
  throw use.fault(
    'WCF_SQL_NO_DATABASE',
    dataSource
      ? 'dataSource must give a Kysely instance, or the name of a bean that is one'
      : '<sql:query> needs the plugin\'s option "db", or "wcf serve --db"',
  );
}

function rowNumberOf(use: TagUse, name: string, least: number): (run: Run) => Promise<number | undefined> {
  const value = use.value(name);
  return async (run) => {
    const text = String((await value?.(run)) ?? '').trim();
    if (text === '') return undefined;
    if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= least)
      return Number(text);
    throw use.fault('WCF_PAGE_ATTRIBUTE', `${name} must be a whole number from ${least}, but is "${text}"`);
  };
}

function query(use: TagUse): Step {
  assertContent(use, use.element);
  const [name, dataSource, body] = [use.text('var')!, use.value('dataSource'), use.body()];
  const [startRowOf, maxRowsOf] = [rowNumberOf(use, 'startRow', 0), rowNumberOf(use, 'maxRows', -1)];
  const start = compileParts(use.text('sql') ?? '', inAttribute(use.element, 'sql'), use.site);
  if (use.text('sql') && !start.some((part) => typeof part === 'string' && part.trim()))
    throw use.fault(
      'WCF_PAGE_ATTRIBUTE',
      '"sql" must be written out: an expression is a value, never SQL',
      'sql',
    );
  return async (run) => {
    const db = await databaseOf(use, dataSource, run);
    const [parts, params]: [SqlPart[], unknown[]] = [[], []];
    for (const part of start) parts.push(typeof part === 'string' ? part : { value: await part(run) });
    queryParams.set(run, params);
    parts.push(' ', ...(await run.capture(body)).map(partOf));
    const table = tableAround(use, run);
    // `wcf:sqlTableOrderBy` marks the query that the table pages.
    const paging = use.data ? table : undefined;
    const startRow = (await startRowOf(run)) ?? paging?.startRow ?? 0;
    const maxRows = (await maxRowsOf(run)) ?? paging?.maxRows;
    const limit = maxRows === -1 ? Infinity : (maxRows ?? DEFAULT_MAX_ROWS);
    const result = await runQuery(db, { parts, params, table, startRow, maxRows: limit });
    if (maxRows === undefined && result.limitedByMaxRows)
      use.site.warn(`The query "${name}" was cut at ${DEFAULT_MAX_ROWS} rows. Set its maxRows`);
    noteColumns(run, result);
    run.variables.set(name, result);
  };
}

export const sqlTags: Tags = {
  ...sqlTableTags,
  'sql:query': { attributes: 'var! sql dataSource startRow maxRows', compile: query },
  'sql:param': {
    attributes: 'value',
    compile(use) {
      requireAround(use, 'sql:query');
      const [value, body] = [use.value('value'), use.body()];
      return async (run) =>
        void queryParams.get(run)!.push(value ? await value(run) : (await run.plainTextOf(body)).trim());
    },
  },
  'wcf:paramSql': {
    attributes: 'param! qname',
    compile(use) {
      requireAround(use, 'sql:query');
      const [param, body] = [use.value('param')!, use.body()];
      const qname = use.text('qname') && fixed(use, 'qname');
      return async (run) => {
        const mappings = new Map<string, string>();
        columnMappings.set(run, mappings);
        await run.capture(body);
        const options = { qname, mappings: Object.fromEntries(mappings) };
        const { strings, values } = conditionSql(run.openPage.context, toText(await param(run)), options);
        run.write(' ', strings[0]!);
        for (const [at, value] of values.entries()) run.write(boundPiece(value), strings[at + 1]!);
        run.write(' ');
      };
    },
  },
  'wcf:paramSqlMapping': {
    attributes: 'column! qname!',
    compile(use) {
      requireAround(use, 'wcf:paramSql');
      const [column, qname] = [textOf(use, 'column'), fixed(use, 'qname')];
      return async (run) => void columnMappings.get(run)!.set((await column(run))!, qname);
    },
  },
};
