import type { Context } from '../../core/context.js';
import type { Database } from '../../sql/database.js';
import type { Tags, TagUse } from '../tag.js';
import { fixed } from './options.js';

/** What the tags inside a `wcf:sqlRecords` have said. */
interface Declared {
  children: Map<string, { from: string; foreignKey?: string[] }>;
  /** By column: text, or an expression. */
  where: Map<string, string>;
}

function add<Part extends keyof Declared>(
  use: TagUse,
  part: Part,
  attribute: string,
  value: Parameters<Declared[Part]['set']>[1],
): void {
  if (use.parent?.name !== 'wcf:sqlRecords')
    throw use.fault('WCF_PAGE_MISPLACED_TAG', `<${use.name}> must stand directly inside <wcf:sqlRecords>`);
  const [entries, name] = [
    (use.parent.data as Declared)[part] as Map<string, unknown>,
    fixed(use, attribute),
  ];
  if (entries.has(name))
    throw use.fault('WCF_PAGE_ATTRIBUTE', `"${name}" stands twice in <wcf:sqlRecords>`, attribute);
  entries.set(name, value);
}

const optional = (use: TagUse, name: string): string | undefined =>
  use.text(name) === undefined ? undefined : fixed(use, name);

function declareRecords(use: TagUse): void {
  const [id, name, schema] = [fixed(use, 'id'), fixed(use, 'table'), optional(use, 'schema')];
  const { children, where } = (use.data = {
    children: new Map(),
    where: new Map(),
  } satisfies Declared) as Declared;
  use.body();
  const db = use.site.db as Database | undefined;
  // Without the application, as in `wcf check`, its database is not known.
  if (!db && !use.compiler.onFault)
    throw use.fault(
      'WCF_SQL_NO_DATABASE',
      '<wcf:sqlRecords> needs the plugin\'s option "db", or "wcf serve --db"',
    );

  async function valuesFor(context: Context): Promise<Record<string, unknown>> {
    const values = new Map<string, unknown>();
    for (const [column, text] of where) values.set(column, await context.resolve(text));
    return Object.fromEntries(values);
  }

  use.declarations.beans.set(id, {
    scope: 'application',
    async create() {
      // An application without a database must not load Kysely.
      const { sqlRecords } = await import('../../sql/records/index.js');
      return sqlRecords(db!, schema === undefined ? name : { schema, name }, {
        children: Object.fromEntries(children),
        where: where.size > 0 ? valuesFor : undefined,
      });
    },
  });
}

export const recordTags: Tags = {
  'wcf:sqlRecords': { attributes: 'id! table! schema', compile: declareRecords },
  'wcf:sqlChildren': {
    attributes: 'name! table! foreignKey',
    compile(use) {
      const foreignKey = optional(use, 'foreignKey')
        ?.split(',')
        .map((column) => column.trim());
      add(use, 'children', 'name', { from: fixed(use, 'table'), foreignKey });
    },
  },
  'wcf:sqlWhere': {
    attributes: 'column! value!',
    compile(use) {
      // Compiled here, so that a mistake shows at start-up.
      use.value('value');
      add(use, 'where', 'column', use.text('value')!);
    },
  },
};
