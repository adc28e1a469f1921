import { types } from 'node:util';
import { WcfError } from '../../errors.js';
import { Document, type ForeignNode, importNode } from '../../xml/dom.js';
import { isQualifiedName } from '../../xml/names.js';
import type { Engine, Parameters } from '../engine.js';
import { type SaxonError, saxonJs } from './api.js';
import { compiledForm } from './compile.js';
import { Host } from './host.js';
import { mendHtml } from './html.js';
import { stage, type StagedSkin } from './stage.js';
import { protect, restore, toSaxonDocument } from './text.js';
import { HOST, READ_FAULT } from './wrapper.js';

export const saxon: Engine = {
  name: 'saxon',
  async compile(skin, { log }) {
    const staged = stage(skin);
    const stylesheetInternal = await compiledForm(staged);
    const { method } = skin.output;
    let messages: string[] = [];
    const host = new Host(skin.files, staged.sites, (message) => messages.push(message));

    return (source, params, context) => {
      host.context = context;
      const sourceNode = toSaxonDocument(source);
      host.setBase(sourceNode, source.file);
      const options = {
        stylesheetInternal,
        sourceNode,
        stylesheetParams: { ...toSaxonParams(params), [HOST]: host },
        destination: 'serialized' as const,
        deliverMessage: ({ textContent }: { textContent: string }) =>
          void messages.push(restore(textContent)),
        logLevel: 0,
      };
      // A run is repeated only for a file that this skin has never read before.
      for (;;) {
        [messages, host.stale, host.fault] = [[], false, undefined];
        try {
          const result = quietly(() =>
            saxonJs().transform({ ...options, documentPool: { ...host.pool } }, 'sync'),
          );
          if (host.stale) continue;
          const text = result.principalResult ?? '';
          const isHtml = method ? method === 'html' : /^\s*(<!DOCTYPE[^>]*>\s*)?<html[\s>]/i.test(text);
          return restore(isHtml ? mendHtml(text, skin) : text);
        } catch (error) {
          if (!host.stale) throw runError(error as SaxonError, host, staged);
        } finally {
          if (!host.stale) messages.forEach((message) => log(message));
        }
      }
    };
  },
};

/** SaxonJS prints a trace of its templates at a fault. The run is synchronous, so nothing else is muted. */
function quietly<T>(run: () => T): T {
  const { error } = console;
  console.error = () => {};
  try {
    return run();
  } finally {
    console.error = error;
  }
}

function runError(cause: SaxonError, host: Host, staged: StagedSkin): unknown {
  const code = cause.code?.replace(/^Q\{.*\}/, '');
  if (code === READ_FAULT) return host.fault;
  const reason = [code, restore(String(cause.message))].filter(Boolean).join(': ');
  const location = staged.locate(cause.xsltModule, Number(cause.xsltLineNr));
  return new WcfError('WCF_XSLT_TRANSFORM', reason, { location, cause });
}

/** A parameter that is null or undefined keeps its default. One whose name is not an XML name is dropped. */
function toSaxonParams(params: Parameters): Parameters {
  return Object.fromEntries(
    Object.entries(params)
      .filter(
        ([name, value]) => value != null && isQualifiedName(name.replace(/^Q\{.*\}/, '').replace(':', ' ')),
      )
      .map(([name, value]) => [name, toSaxonValue(value)]),
  );
}

function toSaxonValue(value: unknown): unknown {
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (types.isDate(value)) return value.toJSON() ?? '';
  if (typeof (value as Partial<ForeignNode>).nodeType !== 'number') return protect(String(value));
  const node = importNode(value as ForeignNode);
  if (node instanceof Document) return toSaxonDocument(node);
  if (node.nodeType !== 1) return protect(node.textContent);
  return (toSaxonDocument(new Document().add(node.cloneNode(true))) as Document).documentElement;
}
