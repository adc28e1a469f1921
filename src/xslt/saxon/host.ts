import { locate, type SourceLocation, WcfError } from '../../errors.js';
import type { Extension, XsltFunctionContext } from '../extensions.js';
import type { SkinFiles } from '../files.js';
import type { SaxonDocument } from './api.js';
import { protect, restore, toSaxonDocument } from './text.js';

// An answer starts with one of these, as xsl:try cannot catch what JavaScript throws.
const SUCCEEDED = '+';
export const FAILED = '-';

/** A place where a skin reads a file, or calls one of the application's functions. */
export interface CallSite {
  /** The function that it calls. */
  name: string;
  /** The module, against which a relative address is resolved. */
  file: string;
  location: SourceLocation | undefined;
  custom?: { extension: Extension; mostArguments: number };
}

/** Answers a running skin's requests for files, and its calls. The functions of wrapper.ts call it. */
export class Host {
  /** What `doc()` finds without reading. SaxonJS copies it when a transform starts. */
  readonly pool: Record<string, SaxonDocument> = {};
  /** The pool grew, so the transform must start again. */
  stale = false;
  /** Why the last request failed. */
  fault: unknown;
  context!: XsltFunctionContext;
  private readonly uris = new Map<string, string>();
  private readonly filesOfDocuments = new WeakMap<object, string>();

  constructor(
    private readonly files: SkinFiles,
    private readonly sites: CallSite[],
    private readonly log: (message: string) => void,
  ) {}

  /** Addresses in `document` are relative to `file`. */
  setBase(document: SaxonDocument, file: string | undefined): void {
    if (file) this.filesOfDocuments.set(document, file);
  }

  /** As XSLT 1.0 allows, a file that does not exist gives no document: old skins probe for translations. */
  optionalDocument(uri: string, base: unknown, site: number): string {
    const answer = this.document(uri, base, site);
    const { fault } = this;
    if (answer !== FAILED || !(fault instanceof WcfError) || fault.code !== 'WCF_FILE_NOT_FOUND')
      return answer;
    this.log(fault.message);
    return SUCCEEDED;
  }

  /** The document's key in the pool. It is empty for a new document, which only the next run can see. */
  document(uri: string, base: unknown, site: number): string {
    return this.answer(uri, base, site, (file) => {
      if (!this.uris.has(file)) this.addToPool(file);
      return this.stale ? '' : this.uris.get(file)!;
    });
  }

  text(uri: string, encoding: string, site: number): string {
    return this.answer(uri, '', site, (file) => protect(this.files.readText(file, encoding)));
  }

  call(site: number, ...args: (string | number | boolean)[]): string | number | boolean {
    const { custom, location } = this.sites[site]!;
    try {
      const values = args.map((arg) => (typeof arg === 'string' ? restore(arg) : arg));
      const result = custom!.extension.call(this.context, ...values) as string | number | boolean;
      return typeof result === 'string' ? SUCCEEDED + protect(result) : result;
    } catch (error) {
      this.fault = locate(error, location);
      return FAILED;
    }
  }

  private addToPool(file: string): void {
    const document = toSaxonDocument(this.files.readXml(file));
    const key = `file:///wcf-pool/${this.uris.size}.xml`;
    this.pool[key] = document;
    this.uris.set(file, key);
    this.setBase(document, file);
    this.stale = true;
  }

  private answer(uri: string, base: unknown, site: number, read: (file: string) => string): string {
    const { file, location } = this.sites[site]!;
    try {
      return (
        SUCCEEDED +
        read(this.files.resolveUri(restore(uri), this.filesOfDocuments.get(base as object) ?? file))
      );
    } catch (error) {
      this.fault = locate(error, location);
      return FAILED;
    }
  }
}
