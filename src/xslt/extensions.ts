// The functions that a skin calls by a prefix: those that are built in, and the application's own.
import { WcfError } from '../errors.js';
import { isQualifiedName } from '../xml/names.js';
import { nodeSet, objectType } from './compiler/runtime/tree.js';
import { toStr, type Value } from './compiler/runtime/xpath/index.js';

/** What a function for skins gets as `this`. */
export interface XsltFunctionContext {
  readonly locale: string;
  readonly timeZone: string;
}

/**
 * A function for skins. It gets strings, numbers and booleans; a node-set arrives as the text of its
 * first node. A string that it gives is text, never markup. Null and undefined are the empty string.
 */
export type XsltFunction = (
  this: XsltFunctionContext,
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The skin decides the types.
  ...args: any[]
) => string | number | boolean | null | undefined;

/** By namespace, then by name. */
export type XsltFunctions = Readonly<Record<string, Readonly<Record<string, XsltFunction>>>>;

export interface Extension {
  /** How many arguments it takes. */
  least: number;
  most: number;
  call(context: XsltFunctionContext, ...args: Value[]): Value;
  /** It takes and gives only strings, numbers and booleans, so SaxonJS can call it as well. */
  isCustom?: true;
  /** For SaxonJS, whose nodes are not ours: the same function in XSLT 3.0, with the parameter `$a`. */
  xslt?: string;
}

/** By expanded name: `{NAMESPACE}NAME`. */
export type Extensions = ReadonlyMap<string, Extension>;

const NODE_SET: Extension = {
  least: 1,
  most: 1,
  call: (_, value) => nodeSet(value),
  xslt: `<xsl:choose><xsl:when test="$a instance of node()*"><xsl:sequence select="$a"/></xsl:when>
<xsl:otherwise><xsl:value-of select="$a"/></xsl:otherwise></xsl:choose>`,
};

const BUILT_IN: Extensions = new Map([
  ['{http://exslt.org/common}node-set', NODE_SET],
  ['{http://exslt.org/common}object-type', { least: 1, most: 1, call: (_, value) => objectType(value) }],
  ['{http://xml.apache.org/xalan}nodeset', NODE_SET],
  ['{http://xml.apache.org/xslt}nodeset', NODE_SET],
]);

/** The built-in functions, and those of the option `xsltFunctions`. */
export function extensionsWith(functions: XsltFunctions | undefined): Extensions {
  const extensions = new Map(BUILT_IN);
  const refuse = (mistake: string): never => {
    const example = `{ 'urn:shop': { price(value) { … } } }`;
    throw new WcfError(
      'WCF_OPTION_INVALID',
      `In the option "xsltFunctions", ${mistake}: expected ${example}`,
    );
  };
  for (const [namespace, byName] of Object.entries(functions ?? {})) {
    if (!/^[^\s{}"<&]+$/.test(namespace) || /^http:\/\/www\.w3\.org\/|^urn:wcf:host$/.test(namespace))
      refuse(`"${namespace}" cannot be the namespace of your functions`);
    if (typeof byName !== 'object' || byName === null) refuse(`"${namespace}" holds no object of functions`);
    for (const [name, run] of Object.entries(byName)) {
      if (!isQualifiedName(name) || name.includes(':')) refuse(`"${name}" is not an XML name with no prefix`);
      if (typeof run !== 'function') refuse(`"${name}" is not a function`);
      extensions.set(`{${namespace}}${name}`, custom(`${name}() of ${namespace}`, run));
    }
  }
  return extensions;
}

function custom(label: string, run: XsltFunction): Extension {
  const failure = (reason: string, cause?: unknown): WcfError =>
    new WcfError('WCF_XSLT_TRANSFORM', `The function ${label} ${reason}`, { cause });

  function call(context: XsltFunctionContext, ...args: Value[]): Value {
    let result: unknown;
    try {
      result = run.apply(
        context,
        args.map((arg) => (typeof arg === 'object' ? toStr(arg) : arg)),
      );
    } catch (cause) {
      throw failure(`failed: ${cause instanceof Error ? cause.message : String(cause)}`, cause);
    }
    result ??= '';
    if (typeof result === 'string' || typeof result === 'number' || typeof result === 'boolean')
      return result;
    if (result instanceof Promise) {
      // Nobody waits for it, so its rejection would end the process.
      result.catch(() => {});
      throw failure('gave a promise, and a skin cannot wait: load the data before the page is rendered');
    }
    throw failure(`gave a value of the type ${typeof result}: expected a string, a number or a boolean`);
  }

  return { least: 0, most: Infinity, isCustom: true, call };
}
