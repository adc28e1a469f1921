import {
  SQL_TABLE_OPTIONS,
  sqlTable,
  type SqlTableApi,
  type SqlTableOptions,
} from '../../components/sql-table/sql-table.js';
import { isExpression, toText } from '../../el/expression.js';
import type { Run } from '../run.js';
import { orderPiece } from '../sql/pieces.js';
import type { QueryResult } from '../sql/result.js';
import type { Tags, TagUse } from '../tag.js';
import { around, optionsTag, requireAround } from './options.js';

/** The columns of the queries that have run, which alone an expression may sort by. */
const resultColumns = new WeakMap<Run, string[]>();

export function noteColumns(run: Run, { columnNames }: QueryResult): void {
  resultColumns.set(run, [...(resultColumns.get(run) ?? []), ...columnNames]);
}

export function tableAround(use: TagUse, run: Run): SqlTableApi | undefined {
  const id = around(use, 'wcf:sqlTable')?.text('id');
  return id === undefined ? id : run.openPage.context.component<SqlTableApi>(id);
}

function resultColumn(use: TagUse, run: Run, name: string): string {
  const found = resultColumns.get(run)?.findLast((column) => column.toLowerCase() === name.toLowerCase());
  if (found !== undefined) return `"${found.replaceAll('"', '""')}"`;
  throw use.fault('WCF_SQL_COLUMN', 'An expression in "column" must give a column of a query before it');
}

const declaration = optionsTag<SqlTableOptions>(SQL_TABLE_OPTIONS, (options, use) =>
  use.declare(sqlTable(options)),
);

export const sqlTableTags: Tags = {
  'wcf:sqlTable': {
    attributes: declaration.attributes,
    compile(use) {
      declaration.compile(use);
      const body = use.body();
      const id = use.text('id')!;
      return async (run) => {
        const { renderer } = run;
        // Else they would come with the first button, inside a heading.
        const notices = renderer.noticesOrPlace();
        const start = renderer.rendered.length;
        const pieces = await run.capture(body);
        if (pieces.every((piece) => typeof piece === 'string'))
          renderer.join(id, start, notices, pieces.join(''));
        run.write(notices);
        for (const piece of pieces) run.write(piece);
      };
    },
  },
  'wcf:sqlTableOrderBy': {
    attributes: '',
    compile(use) {
      requireAround(use, 'wcf:sqlTable');
      requireAround(use, 'sql:query').data = { isTableQuery: true };
      return (run) => run.write(orderPiece);
    },
  },
  'wcf:sqlTableSortButton': {
    attributes: 'column!',
    compile(use) {
      const id = requireAround(use, 'wcf:sqlTable').text('id')!;
      const [text, value] = [use.text('column')!, use.value('column')!];
      return async (run) => {
        const column = isExpression(text) ? resultColumn(use, run, toText(await value(run))) : text;
        run.write(await run.renderer.render(id, { renderParams: { sortColumn: () => column } }));
      };
    },
  },
  'wcf:sqlTablePageNavigations': {
    attributes: 'result!',
    compile(use) {
      const [id, result] = [requireAround(use, 'wcf:sqlTable').text('id')!, use.value('result')!];
      return async (run) => {
        const given = await result(run);
        const found = typeof given === 'string' ? run.variables.get(given) : given;
        const hasMore = (found as Partial<QueryResult> | null)?.limitedByMaxRows;
        if (hasMore === undefined)
          throw use.fault('WCF_PAGE_ATTRIBUTE', '"result" must be the result of a <sql:query>');
        run.write(await run.renderer.render(id, { renderParams: { hasMore } }));
      };
    },
  },
};
