import type { ComponentOptions } from '../../core/component.js';
import { COMPONENT_OPTIONS, type OptionList } from '../options.js';
import type { ToolbarItem } from './buttons.js';

export interface ToolbarOptions extends ComponentOptions {
  buttons: readonly ToolbarItem[];
  /** The bundle for tooltips and `fmt:` labels. */
  bundle?: string;
  /** Default: `horizontal`. */
  orientation?: 'horizontal' | 'vertical';
  /** The name that screen readers give the toolbar, or `fmt:KEY`. */
  label?: string;
  /** `false` puts the toolbar's id before those of its buttons. Ids never clash either way. */
  globalButtonIds?: boolean;
}

export const TOOLBAR_OPTIONS: OptionList<ToolbarOptions> = {
  ...COMPONENT_OPTIONS,
  buttons: 'array!',
  bundle: 'text',
  orientation: 'text',
  label: 'text',
  globalButtonIds: 'boolean',
};

/** What `context.component(id)` and expressions see of a toolbar. */
export interface ToolbarApi {
  readonly buttons: Readonly<Record<string, { readonly id: string; pressed: boolean }>>;
}
