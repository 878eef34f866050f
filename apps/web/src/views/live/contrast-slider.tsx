import type { JSX } from "preact";
import { useContrast } from "../../map/use-contrast.ts";
import { usePageState } from "../../state/page-state.ts";

export function ContrastSlider(): JSX.Element {
  const { station } = usePageState();
  return (
    <label class="contrast">
      Contrast
      <input
        type="range"
        min={0}
        max={7}
        value={useContrast()}
        onInput={({ currentTarget }) => station.run(`set jpeg colorcontrast ${currentTarget.value}`)}
      />
    </label>
  );
}
