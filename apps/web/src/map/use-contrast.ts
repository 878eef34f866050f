import { useSession } from "../state/session.ts";

export function useContrast(): number {
  return useSession().station.status.value?.colorcontrast ?? 0;
}
