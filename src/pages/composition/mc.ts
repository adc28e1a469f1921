import { checkOptions } from '../../components/check-options.js';
import type {
  BlockOptions,
  ContainerOptions,
  Definition,
  LinkOptions,
  TextOptions,
} from '../../render/definition.js';

const PART = { string: 'id name position' } as const;
const CONTAINER = { string: 'layout master', array: 'children' } as const;

/** Makes the parts of composed pages, for the plugin's option `definitions`. */
export const mc = {
  text: (options: TextOptions): Definition => {
    checkOptions('mc.text()', options, PART, { string: 'label key' });
    return { ...options, kind: 'text' };
  },
  link: (options: LinkOptions): Definition => {
    checkOptions('mc.link()', options, PART, { string: 'label key href page' });
    return { ...options, kind: 'link' };
  },
  block: (options: BlockOptions): Definition => {
    checkOptions('mc.block()', options, PART, { string: 'path', any: 'component' });
    return { ...options, kind: 'block' };
  },
  container: (options: ContainerOptions): Definition => {
    checkOptions('mc.container()', options, PART, CONTAINER);
    return { ...options, kind: 'container' };
  },
  page: (options: ContainerOptions): Definition => {
    checkOptions('mc.page()', options, PART, CONTAINER);
    return { ...options, kind: 'page' };
  },
};
