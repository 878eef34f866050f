import type { ComponentChildren, JSX } from "preact";

/** Text that may overflow. It takes the focus, because Safari scrolls nothing else by keyboard. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard.
    <section class="scroller" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}
