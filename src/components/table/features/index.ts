import type { TableFeature } from '../feature.js';
import type { TableOptions } from '../options.js';
import { closing } from './closing.js';
import { csv } from './csv.js';
import { paging } from './paging.js';
import { properties } from './properties.js';
import { rowActions } from './row-actions.js';
import { search } from './search.js';
import { selection } from './selection.js';
import { sorting } from './sorting.js';
import { totals } from './totals.js';

/** The order is that of the tools in the DOM. Paging follows the search, so that a typed page number wins. */
export const featuresOf = (options: TableOptions<unknown>): TableFeature[] => [
  closing,
  properties(options),
  sorting,
  search,
  selection,
  rowActions,
  totals,
  paging,
  csv,
  ...(options.features ?? []),
];
