import { usePageState } from "../state/page-state.ts";

export function useContrast(): number {
  return usePageState().station.status.value?.colorcontrast ?? 0;
}
