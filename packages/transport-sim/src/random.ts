/** Numbers in [0, 1) that depend only on `seed` and `stream`: a Weyl sequence through an integer hash. */
export function seededRandom(seed: number, stream: number): () => number {
  let state = scramble(scramble(seed) ^ stream);
  return () => {
    state = (state + 0x9e3779b9) | 0;
    return scramble(state) / 2 ** 32;
  };
}

/** The 32-bit finaliser of MurmurHash3. */
function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return (second ^ (second >>> 16)) >>> 0;
}
