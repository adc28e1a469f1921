import { types } from 'node:util';
import { formatLocation, locate, WcfError } from '../../../errors.js';
import {
  Document,
  type Element,
  type ForeignNode,
  importNode,
  isElement,
  type Node,
} from '../../../xml/dom.js';
import { isNamespaceDeclaration } from '../../../xml/names.js';
import type { Parameters } from '../../engine.js';
import type { XsltFunctionContext } from '../../extensions.js';
import type { SkinFiles } from '../../files.js';
import { FUNCTIONS } from '../functions.js';
import type { Global, Program } from '../program.js';
import { SIGNATURES } from '../xpath/signatures.js';
import type { DecimalFormat } from './format-number.js';
import { fail } from './functions.js';
import { stripSpace } from './strip.js';
import { type ResultName, resultName } from './tree.js';
import {
  forgetMemos,
  inDocumentOrder,
  isNodes,
  nextInTree,
  rootOf,
  stringValue,
  toStr,
  type Value,
  withWholeText,
} from './xpath/index.js';

type KeyIndex = Map<string, Node[]>;

/** The routines that are found only while a skin runs. */
export interface Routines {
  global(global: Global): (root: Document) => Value;
  key(name: string): (node: Node, add: (node: Node, value: Value) => void) => void;
  imported(rule: number, target: string, node: Node): unknown;
}

/** The state of a skin's transform, which emitted code has as `g`. Transforms never overlap. */
export class Run {
  /** By id, the global variables that have been asked for. */
  values: (Value | undefined)[] = [];
  context!: XsltFunctionContext;
  private root!: Document;
  private params: Parameters = {};
  private messages: string[] = [];
  private readonly pending = new Set<Global>();
  private readonly indexes = new Map<Node, Map<string, KeyIndex | undefined>>();
  private readonly ids = new Map<Node, string>();
  private readonly numbers = new Map<number, Map<Node, number>>();
  private readonly documents = new Map<string, Document>();

  constructor(
    private readonly program: Program,
    private readonly files: SkinFiles,
    private readonly routines: Routines,
  ) {}

  start(source: Document, params: Parameters, context: XsltFunctionContext): Document {
    this.context = context;
    this.params = params;
    this.values = new Array<undefined>(this.program.globals.size);
    return (this.root = stripSpace(withWholeText(source), this.program.spaceRules));
  }

  /** Clears the state of the transform, and gives its messages. */
  finish(): string[] {
    const { messages } = this;
    [this.root, this.params, this.values, this.messages] = [NO_DOCUMENT, {}, [], []];
    for (const store of [this.pending, this.indexes, this.ids, this.numbers])
      if (store.size > 0) store.clear();
    forgetMemos();
    return messages;
  }

  global(global: Global): Value {
    const { name, id, isParam } = global;
    const key = [name, `Q${name.startsWith('{') ? '' : '{}'}${name}`].find((each) =>
      Object.hasOwn(this.params, each),
    );
    const given = isParam && key !== undefined ? this.params[key] : undefined;
    if (given !== undefined && given !== null) return (this.values[id] = toValue(given));
    if (this.pending.has(global)) fail(`The value of $${name} depends on itself`);
    this.pending.add(global);
    return (this.values[id] = this.routines.global(global)(this.root));
  }

  imported(rule: number, target: string, node: Node): unknown {
    if (rule < 0)
      fail(
        'xsl:apply-imports needs a current template rule, and there is none in xsl:for-each or a global variable',
      );
    return this.routines.imported(rule, target, node);
  }

  key(name: string, value: Value, context: Node): readonly Node[] {
    const index = this.indexOf(name, rootOf(context));
    if (!isNodes(value)) return index.get(toStr(value)) ?? [];
    if (value.length === 1) return index.get(stringValue(value[0]!)) ?? [];
    return inDocumentOrder([...new Set(value.map(stringValue))].flatMap((text) => index.get(text) ?? []));
  }

  document(value: Value, source: Element, base?: readonly Node[]): readonly Node[] {
    if (base?.length === 0) return [];
    const read = (uri: string, holder: Node): Document[] => {
      const from = (rootOf(base?.[0] ?? holder) as Partial<Document>).file ?? source.ownerDocument.file;
      return this.read(() => this.files.resolveUri(uri, from), source);
    };
    return isNodes(value)
      ? inDocumentOrder(value.flatMap((node) => read(stringValue(node), node)))
      : read(toStr(value), source);
  }

  functionAvailable(name: string): boolean {
    return SIGNATURES.has(name) || FUNCTIONS.has(name) || this.program.extensions.has(name);
  }

  decimalFormat(name: string): DecimalFormat {
    return this.program.decimalFormats.get(name) ?? fail(`No decimal format is named "${name}"`);
  }

  /** Where one `xsl:number` keeps what it has counted. */
  numbersOf(instruction: number): Map<Node, number> {
    if (!this.numbers.has(instruction)) this.numbers.set(instruction, new Map());
    return this.numbers.get(instruction)!;
  }

  generateId(node: Node | null): string {
    if (!node) return '';
    if (!this.ids.has(node)) this.ids.set(node, `N${this.ids.size + 1}`);
    return this.ids.get(node)!;
  }

  resultName(name: string, uri: string | undefined, source: Element): ResultName | undefined {
    const result = resultName(name, uri, source, source.localName === 'attribute');
    if (!result)
      this.warn(`${JSON.stringify(name)} is no name for <${source.nodeName}>, which is left out`, source);
    return result;
  }

  log(message: string): void {
    this.messages.push(message);
  }

  terminate(message: string): never {
    return fail(`The skin stopped with the message: ${message}`);
  }

  /** Gives an error the place where it happened, unless it has one already. */
  fault(error: unknown, source: Element | undefined, template?: string): unknown {
    const location = source?.location;
    if (error instanceof WcfError) return locate(error, location);
    if (!template || !types.isNativeError(error) || error.name !== 'RangeError') return error;
    const reason = error.message.includes('call stack')
      ? 'recurses too deeply, or without end'
      : `failed: ${error.message}`;
    return new WcfError('WCF_XSLT_TRANSFORM', `The ${template} ${reason}`, { location });
  }

  private warn(message: string, { location }: Element): void {
    this.log(location ? `${formatLocation(location)}: ${message}` : message);
  }

  /** As XSLT 1.0 allows, a file that does not exist gives no document: old skins probe for translations. */
  private read(resolve: () => string, source: Element): Document[] {
    try {
      const file = resolve();
      if (file === this.root.file) return [this.root];
      if (!this.documents.has(file))
        this.documents.set(file, stripSpace(this.files.readXml(file), this.program.spaceRules));
      return [this.documents.get(file)!];
    } catch (error) {
      if (!(error instanceof WcfError) || error.code !== 'WCF_FILE_NOT_FOUND') throw error;
      this.warn(error.reason, source);
      return [];
    }
  }

  private indexOf(name: string, root: Node): KeyIndex {
    let indexes = this.indexes.get(root);
    if (!indexes) this.indexes.set(root, (indexes = new Map()));
    if (indexes.has(name)) return indexes.get(name) ?? fail(`The key "${name}" depends on itself`);
    if (!this.program.keys.has(name)) fail(`No key is named "${name}"`);
    indexes.set(name, undefined);
    const index: KeyIndex = new Map();
    const add = (node: Node, value: Value): void => {
      for (const text of isNodes(value) ? value.map(stringValue) : [toStr(value)]) {
        const nodes = index.get(text);
        if (!nodes) index.set(text, [node]);
        else if (nodes.at(-1) !== node) nodes.push(node);
      }
    };
    const visit = this.routines.key(name);
    const hasAttributes = this.program.keys
      .get(name)!
      .some(({ match }) =>
        match.alternatives.some(({ steps }) => (steps.at(-1)?.axis ?? 'attribute') === 'attribute'),
      );
    for (let node: Node | null = root; node; node = nextInTree(node, root)) {
      visit(node, add);
      if (!hasAttributes || !isElement(node)) continue;
      for (const attribute of node.attributes)
        if (!isNamespaceDeclaration(attribute.name)) visit(attribute, add);
    }
    indexes.set(name, index);
    return index;
  }
}

const NO_DOCUMENT = new Document();

function toValue(value: unknown): Value {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  if (types.isDate(value)) return value.toJSON() ?? '';
  if (typeof (value as Partial<ForeignNode>).nodeType !== 'number') return String(value);
  const node = importNode(value as ForeignNode);
  if (node instanceof Document) return [node];
  return isElement(node) ? new Document().add(node.cloneNode(true)).nodes : node.textContent;
}
