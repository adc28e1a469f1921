import { assertOptions, type OptionList } from '../../components/options.js';
import type {
  BlockOptions,
  CommonOptions,
  ContainerOptions,
  Definition,
  LinkOptions,
  TextOptions,
} from '../../render/definition.js';

const PART: OptionList<CommonOptions> = { id: 'text', name: 'text', position: 'text' };
const TEXT: OptionList<TextOptions> = { ...PART, label: 'text', key: 'text' };
const CONTAINER: OptionList<ContainerOptions> = {
  ...PART,
  layout: 'text',
  master: 'text',
  children: 'array',
};

const maker =
  <Options extends CommonOptions>(kind: Definition['kind'], list: OptionList<Options>) =>
  (options: Options): Definition => ({ ...assertOptions(`mc.${kind}()`, options, list), kind });

/** Makes the parts of composed pages, for the plugin's option `definitions`. */
export const mc = {
  text: maker<TextOptions>('text', TEXT),
  link: maker<LinkOptions>('link', { ...TEXT, href: 'text', page: 'text' }),
  block: maker<BlockOptions>('block', { ...PART, path: 'text', component: 'code' }),
  container: maker<ContainerOptions>('container', CONTAINER),
  page: maker<ContainerOptions>('page', CONTAINER),
};
