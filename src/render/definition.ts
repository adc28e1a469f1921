import type { Component } from '../core/component.js';

export interface CommonOptions {
  /** For `name`, `master` and `/page/ID`. */
  id?: string;
  /** The id of another definition, which this one stands for. */
  name?: string;
  /** Its place in its container. `body.center` is a place in the container at `body`. */
  position?: string;
}

export interface TextOptions extends CommonOptions {
  label?: string;
  /** A key of the default bundle. */
  key?: string;
}

export interface LinkOptions extends TextOptions {
  href?: string;
  /** A page of this application, from the mount prefix. */
  page?: string;
}

export interface BlockOptions extends CommonOptions {
  path?: string;
  component?: Component;
}

export interface ContainerOptions extends CommonOptions {
  layout?: string;
  /** The id of the container whose layout and children it inherits. */
  master?: string;
  children?: readonly Definition[];
}

/** A part of a composed page, as `mc` makes it. */
export interface Definition extends LinkOptions, BlockOptions, ContainerOptions {
  kind: 'text' | 'link' | 'block' | 'container' | 'page';
}
