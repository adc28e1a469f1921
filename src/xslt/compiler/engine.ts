import { WcfError } from '../../errors.js';
import type { Document } from '../../xml/dom.js';
import type { Engine } from '../engine.js';
import type { Skin } from '../skin.js';
import { Functions } from './link.js';
import { parseProgram } from './parse/stylesheet.js';
import { settingOf } from './parse/syntax.js';
import { writable } from './runtime/escape.js';
import { serialize, withDoctype } from './runtime/serialize.js';
import { newRoot } from './runtime/tree.js';

/** Versions that SaxonJS knows. Any other runs in forwards-compatible mode. */
const LATER_VERSIONS = [2, 3];

export const compiled: Engine = {
  name: 'compiled',
  async compile(skin, { log }) {
    assertVersions(skin);
    const program = parseProgram(skin);
    const functions = new Functions(program, skin.files);
    const { run } = functions;
    const { output } = program;

    function resultOf(root: Document): string {
      const { method } = output.settings;
      if (method === 'html')
        return withDoctype(functions.entry('html')(root, '', null, 1, 1) as string, output);
      if (method === 'text') return writable(functions.entry('text')(root, '', null, 1, 1) as string);
      return serialize(functions.entry('tree')(root, newRoot(), null, 1, 1) as Document, output);
    }

    return (source, params, context) => {
      try {
        return resultOf(run.start(source, params, context));
      } catch (error) {
        throw run.fault(error, skin.modules[0].root, 'skin');
      } finally {
        for (const message of run.finish()) log(message);
      }
    };
  },
};

export function assertVersions({ modules }: Skin): void {
  for (const { root } of modules) {
    const version = settingOf(root, 'version');
    if (!LATER_VERSIONS.includes(Number(version))) continue;
    throw new WcfError('WCF_XSLT_UNSUPPORTED', `This is XSLT ${version}, and only XSLT 1.0 is compiled`, {
      location: root.location,
    });
  }
}
