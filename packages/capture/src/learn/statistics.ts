export function range(from: number, to: number): number[] {
  const values: number[] = [];
  for (let value = from; value < to; value++) values.push(value);
  return values;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
}

/** The share of the items that pass the test, or 0 if there are no items. */
export function share<T>(items: readonly T[], test: (item: T) => boolean): number {
  return items.filter(test).length / Math.max(1, items.length);
}

/** Each value with its count, the commonest first. */
export function tally<T>(values: Iterable<T>): [value: T, count: number][] {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]);
}

export function commonest<T>(values: Iterable<T>): T | undefined {
  return tally(values)[0]?.[0];
}

/** Each item with the one after it. */
export function pairs<T>(items: readonly T[]): [T, T][] {
  return items.slice(1).map((item, i) => [items[i] as T, item]);
}

/** At most `count` items, evenly spaced. */
export function spread<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return range(0, count).map((i) => items[Math.floor((i * items.length) / count)] as T);
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The index of the first of the ascending values that is above `value`. */
export function firstAbove(ascending: readonly number[], value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((ascending[middle] as number) > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Logarithms are looked up for the differences of 12-bit samples, because the searches need very many of them. */
const TABLE_SIZE = 4096;
const SMALL_BITS = /* @__PURE__ */ Float32Array.from({ length: TABLE_SIZE }, (_, i) => Math.log2(1 + i));

/** About how many bits it takes to write down the difference of two whole numbers. */
export function bitsBetween(a: number, b: number): number {
  const difference = Math.abs(a - b);
  return difference < TABLE_SIZE ? (SMALL_BITS[difference] as number) : Math.log2(difference);
}

export function mean(values: readonly number[]): number {
  return sum(values) / Math.max(1, values.length);
}

/** The item with the lowest cost. Of several with the same cost, it is the first. */
export function cheapest<T>(items: readonly T[], costOf: (item: T) => number): T | undefined {
  return ranked(items, costOf)[0];
}

/** The items sorted by ascending cost. `costOf` is called once for each item. */
export function ranked<T>(items: readonly T[], costOf: (item: T) => number): T[] {
  const priced = items.map((item) => ({ item, cost: costOf(item) }));
  return priced.sort((a, b) => a.cost - b.cost).map(({ item }) => item);
}

export function divisorsOf(count: number): number[] {
  return range(1, count + 1).filter((divisor) => count % divisor === 0);
}

export function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
