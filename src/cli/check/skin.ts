import { nearest } from '../../el/nearest.js';
import { formatLocation, WcfError } from '../../errors.js';
import type { Element } from '../../xml/dom.js';
import { assertVersions } from '../../xslt/compiler/engine.js';
import { FUNCTIONS } from '../../xslt/compiler/functions.js';
import { parseProgram } from '../../xslt/compiler/parse/stylesheet.js';
import { SIGNATURES } from '../../xslt/compiler/xpath/signatures.js';
import { extensionsWith } from '../../xslt/extensions.js';
import { collectFaults } from '../../xslt/faults.js';
import { SkinFiles } from '../../xslt/files.js';
import { openStylesheet } from '../../xslt/load.js';
import { readSkin, type Skin } from '../../xslt/skin.js';
import type { Report } from './report.js';
import type { Settings } from './settings.js';

const UNDECLARED = /^No (template|variable or parameter|attribute set) is named/;

const isLater = ({ code }: WcfError): boolean => code === 'WCF_XSLT_UNSUPPORTED';
const functionIn = ({ reason }: WcfError): string | undefined => /^The function (.+)\(\) /.exec(reason)?.[1];
const isMissingAttribute = ({ reason }: WcfError): boolean => reason.includes('> needs the attribute ');

/** The faults by the rules of XSLT 1.0, without those that are only the result of another fault. */
function faultsOf(file: string, { root, xsltFunctions }: Settings): WcfError[] {
  let skin: Skin | undefined;
  const unread = collectFaults(
    () => (skin = readSkin(file, new SkinFiles(root), extensionsWith(xsltFunctions))),
  );
  const faults = skin ? collectFaults(() => (assertVersions(skin!), parseProgram(skin!))) : [];
  const placeOf = ({ location }: WcfError): string => formatLocation(location ?? { file });
  const incomplete = new Set(faults.filter(isMissingAttribute).map(placeOf));
  const follows = (fault: WcfError): boolean =>
    // A file that could not be read may declare the name.
    (unread.length > 0 && UNDECLARED.test(fault.reason)) ||
    (incomplete.has(placeOf(fault)) && !isMissingAttribute(fault));
  return [...unread, ...faults.filter((fault) => !follows(fault))];
}

/** Reports all faults of an XSLT 1.0 skin. Of a later one, SaxonJS tells only the first. */
export async function checkSkin(root: Element, settings: Settings, report: Report): Promise<void> {
  let first: WcfError;
  try {
    await openStylesheet(report.file, {
      root: settings.root,
      xsltFunctions: settings.xsltFunctions,
      log: (message) => report.warn(root, message),
    });
    return;
  } catch (error) {
    if (!(error instanceof WcfError)) throw error;
    first = error;
  }
  const known: WcfError[] = [];
  for (const fault of faultsOf(report.file, settings)) {
    const name = isLater(fault) ? functionIn(fault) : undefined;
    // What follows a later version's element or attribute may be right by that version's rules.
    if (isLater(fault) && name === undefined) break;
    const near = name && nearest(name, [...SIGNATURES.keys(), ...FUNCTIONS.keys()]);
    if (name === undefined) known.push(fault);
    else if (near) {
      const reason = `There is no function ${name}(). Did you mean "${near}"?`;
      known.push(new WcfError('WCF_XSLT_COMPILE', reason, { location: fault.location }));
    }
  }
  const { file, line } = first.location ?? {};
  if (!known.some(({ location }) => location?.file === file && location?.line === line)) known.push(first);
  for (const fault of known) report.caught(fault, root);
}
