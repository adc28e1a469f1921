import { Node } from './node.js';

export abstract class CharacterData extends Node {
  declare data: string;

  override get nodeValue(): string {
    return this.data;
  }

  override set nodeValue(value: string) {
    this.textContent = value;
  }

  get textContent(): string {
    return this.data;
  }

  set textContent(value: string) {
    this.data = String(value ?? '');
  }
}

export class Text extends CharacterData {
  /** @internal */
  constructor(data: string) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.data = data;
  }

  get nodeType(): 3 {
    return 3;
  }

  get nodeName(): string {
    return '#text';
  }

  cloneNode(): Text {
    return new Text(this.data);
  }
}

export class Comment extends CharacterData {
  /** @internal */
  constructor(data: string) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.data = data;
  }

  get nodeType(): 8 {
    return 8;
  }

  get nodeName(): string {
    return '#comment';
  }

  cloneNode(): Comment {
    return new Comment(this.data);
  }
}

export class ProcessingInstruction extends CharacterData {
  declare readonly target: string;

  /** @internal */
  constructor(target: string, data: string) {
    super();
    this.parentNode = null;
    this.index = 0;
    this.data = data;
    this.target = target;
  }

  get nodeType(): 7 {
    return 7;
  }

  get nodeName(): string {
    return this.target;
  }

  cloneNode(): ProcessingInstruction {
    return new ProcessingInstruction(this.target, this.data);
  }
}
