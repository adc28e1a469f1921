import type {
  BlockOptions,
  ContainerOptions,
  Definition,
  LinkOptions,
  TextOptions,
} from '../../render/definition.js';

/** Makes the parts of composed pages, for the plugin's option `definitions`. */
export const mc = {
  text: (options: TextOptions): Definition => ({ ...options, kind: 'text' }),
  link: (options: LinkOptions): Definition => ({ ...options, kind: 'link' }),
  block: (options: BlockOptions): Definition => ({ ...options, kind: 'block' }),
  container: (options: ContainerOptions): Definition => ({ ...options, kind: 'container' }),
  page: (options: ContainerOptions): Definition => ({ ...options, kind: 'page' }),
};
