// KEYS are the session's hash and its lock. ARGV starts with the holder's token, the ttl of an
// active session, that of any other, and lockTime.

/** Put before a record's name, so that no record can be taken for the field `active`. */
export const RECORD_MARK = '.';

const TTL = `tonumber(redis.call('HEXISTS', KEYS[1], 'active') == 1 and ARGV[2] or ARGV[3])`;
const CHECK_LOCK = `if redis.call('GET', KEYS[2]) ~= ARGV[1] then return 0 end`;
// A session must not expire under its holder, whose save would then leave a part of it.
const OUTLIVE_LOCK = `redis.call('PEXPIRE', KEYS[1], math.max(${TTL}, tonumber(ARGV[4])))`;

/** Gives the fields and their values in one list, or null if another holds the lock. */
export const ACQUIRE = `if not redis.call('SET', KEYS[2], ARGV[1], 'NX', 'PX', ARGV[4]) then return false end
${OUTLIVE_LOCK}
return redis.call('HGETALL', KEYS[1])`;

/** Takes the number of fields to delete, those fields, then pairs to set. Gives 0 if the lock is lost. */
export const SAVE = `${CHECK_LOCK}
local pairsFrom = 6 + ARGV[5]
for i = 6, pairsFrom - 1 do redis.call('HDEL', KEYS[1], ARGV[i]) end
for i = pairsFrom, #ARGV, 2 do redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 1]) end
${OUTLIVE_LOCK}
return 1`;

export const RELEASE = `${CHECK_LOCK}
redis.call('DEL', KEYS[2])
return redis.call('PEXPIRE', KEYS[1], ${TTL})`;
