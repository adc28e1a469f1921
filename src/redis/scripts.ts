// KEYS are the session's hash and its lock. ARGV starts with the holder's token, the ttl of an
// active session, that of any other, and lockTime.

/** Put before a record's name, so that no record can be taken for the field `active`. */
export const RECORD_MARK = '.';

const TTL = `tonumber(redis.call('HEXISTS', KEYS[1], 'active') == 1 and ARGV[2] or ARGV[3])`;
const LOCK_LOST = `redis.call('GET', KEYS[2]) ~= ARGV[1]`;
// A session must not expire under its holder.
const OUTLIVE_LOCK = `redis.call('PEXPIRE', KEYS[1], math.max(${TTL}, tonumber(ARGV[4])))`;

/** Gives the fields and their values in one list, or null if another holds the lock. */
export const ACQUIRE = `if not redis.call('SET', KEYS[2], ARGV[1], 'NX', 'PX', ARGV[4]) then return false end
${OUTLIVE_LOCK}
return redis.call('HGETALL', KEYS[1])`;

export const SAVED = 1;
export const SESSION_GONE = 2;

/**
 * Takes 1 if the session must exist, the number of fields to delete, those fields, then pairs to set.
 * If the lock is lost, it gives the server's INFO, or an empty text where that is not allowed.
 */
export const SAVE = `if ${LOCK_LOST} then
  local info = redis.pcall('INFO')
  return type(info) == 'string' and info or ''
end
if ARGV[5] == '1' and redis.call('EXISTS', KEYS[1]) == 0 then return ${SESSION_GONE} end
local pairsFrom = 7 + ARGV[6]
for i = 7, pairsFrom - 1 do redis.call('HDEL', KEYS[1], ARGV[i]) end
for i = pairsFrom, #ARGV, 2 do redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 1]) end
${OUTLIVE_LOCK}
return ${SAVED}`;

export const RELEASE = `if ${LOCK_LOST} then return 0 end
redis.call('DEL', KEYS[2])
return redis.call('PEXPIRE', KEYS[1], ${TTL})`;
