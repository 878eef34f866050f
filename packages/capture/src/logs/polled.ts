/** An app reads a name or a version once or twice on a link. A mat is read again and again. */
const MIN_POLLS = 3;

/**
 * Picks out the reads of one connection by which the device was polled. An occasional read of a
 * characteristic that also notifies is left out, because its value would land in the middle of that stream's
 * images.
 */
export function polledAmong<T>(
  reads: readonly T[],
  notified: readonly T[],
  sourceOf: (value: T) => unknown,
): T[] {
  const [asked, told] = [reads, notified].map((values) => {
    const counts = new Map<unknown, number>();
    for (const source of values.map(sourceOf)) counts.set(source, (counts.get(source) ?? 0) + 1);
    return counts;
  });
  return reads.filter((read) => {
    const count = asked?.get(sourceOf(read)) ?? 0;
    return count >= MIN_POLLS && count > (told?.get(sourceOf(read)) ?? 0);
  });
}
