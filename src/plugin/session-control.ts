import type { FastifyReply, FastifyRequest } from 'fastify';
import { Session } from '../state/session.js';
import { clearSessionId, readSessionId, sendSessionId } from './cookie.js';
import type { Mount } from './mount.js';

export type SessionFate = 'renew' | 'end';

/** The requests that hold their session's lock, with what is to happen to it when they are done. */
export const heldSessions = new WeakMap<FastifyRequest, { fate?: SessionFate }>();

export async function applyFate(
  { site, store }: Mount,
  session: Session,
  fate: SessionFate,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  if (fate === 'renew') sendSessionId(site, request, reply, await session.copyToNewId(store));
  else clearSessionId(site, reply);
  const uploads = fate === 'end' ? session.uploads : [];
  await session.clear();
  await site.uploads.remove(uploads);
}

/** For a route of the host, at once. For an action, once its request has finished with the session. */
export async function changeSession(
  mount: Mount,
  fate: SessionFate,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> {
  const held = heldSessions.get(request);
  if (held) return void (held.fate = held.fate === 'end' ? 'end' : fate);
  const session = await Session.open(mount.store, readSessionId(mount.site, request));
  try {
    if (!session.isNew) await applyFate(mount, session, fate, request, reply);
  } finally {
    await session.release();
  }
}
