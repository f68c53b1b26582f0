/** A fixed value in [0, 1) for any list of integers, so that every run draws the same pixels. */
export function chance(...keys: number[]): number {
  let hash = 0x9e3779b9;
  for (const key of keys) {
    hash = Math.imul(hash ^ key, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
    hash ^= hash >>> 13;
  }
  return (hash >>> 0) / 2 ** 32;
}

/** A fixed integer from `low` to `high`, both included. */
export function between(low: number, high: number, ...keys: number[]): number {
  return low + Math.floor(chance(...keys) * (high - low + 1));
}
