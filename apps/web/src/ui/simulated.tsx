import type { JSX } from "preact";

export function Simulated({ when }: { when: boolean | undefined }): JSX.Element | null {
  return when ? <span class="badge caution">Simulated</span> : null;
}
