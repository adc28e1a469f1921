import { toText } from '../../el/expression.js';
import type { Piece } from '../run.js';

/** The author's SQL, a value to bind, or the place of a table's ORDER BY. */
export type SqlPart = string | { value: unknown } | { order: true };

/** Writes a value apart from the text around it. Where text is wanted, as in `c:set`, it gives its text. */
export const boundPiece = (value: unknown): Piece => Object.assign(() => toText(value), { part: { value } });

export const orderPiece: Piece = Object.assign(() => '', { part: { order: true } });

export const partOf = (piece: Piece): SqlPart =>
  typeof piece === 'string' ? piece : ((piece as { part?: SqlPart }).part ?? { value: piece() });
