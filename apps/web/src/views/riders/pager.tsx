import { ChevronLeft, ChevronRight } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../../ui/button.tsx";

export const PAGE_SIZE = 50;

export function Pager({
  offset,
  total,
  onChange,
}: {
  offset: number;
  total: number;
  onChange: (offset: number) => void;
}): JSX.Element | null {
  if (offset === 0 && total <= PAGE_SIZE) return null;
  const end = Math.min(total, offset + PAGE_SIZE);
  return (
    <div class="row end">
      <small>
        {Math.min(offset + 1, end)} to {end} of {total}
      </small>
      <Button
        icon={ChevronLeft}
        label="Previous page"
        disabled={offset === 0}
        onClick={() => onChange(offset - PAGE_SIZE)}
      />
      <Button
        icon={ChevronRight}
        label="Next page"
        disabled={end === total}
        onClick={() => onChange(offset + PAGE_SIZE)}
      />
    </div>
  );
}
