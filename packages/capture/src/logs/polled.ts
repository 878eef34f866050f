/** An app reads a name or a version once or twice on a link. A mat is read again and again. */
const FEWEST_POLLS = 3;

/**
 * Of the answers to reads on one link, those by which a device was polled. A look at a value that is also
 * notified is not among them: it would land in the middle of that stream's images.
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
    return count >= FEWEST_POLLS && count > (told?.get(sourceOf(read)) ?? 0);
  });
}
