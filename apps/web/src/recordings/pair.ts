import type { Result } from "@sattel/app-api";
import { type Comparison, compare } from "@sattel/pressure";
import { useMemo } from "preact/hooks";
import { describeError } from "../state/messages.ts";
import { usePageState } from "../state/page-state.ts";

/** Before and after, of which either may be missing. */
export interface Pair {
  readonly before: Result | null;
  readonly after: Result | null;
  readonly comparison: Comparison | null;
  /** Why two recordings cannot be compared. */
  readonly obstacle: string | null;
}

function pairUp(before: Result | null, after: Result | null): Pair {
  try {
    return { before, after, comparison: before && after && compare(before, after), obstacle: null };
  } catch (error) {
    return { before, after, comparison: null, obstacle: describeError(error).text };
  }
}

export function usePair(): Pair {
  const { channels } = usePageState();
  const [before, after] = [channels.result(1), channels.result(2)];
  return useMemo(() => pairUp(before, after), [before, after]);
}
