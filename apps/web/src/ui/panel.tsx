import type { ComponentChildren, JSX } from "preact";

interface Props {
  readonly title: string;
  readonly class?: string;
  /** Shown beside the title. */
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Panel({ title, class: extra = "", tools, children }: Props): JSX.Element {
  return (
    <section class={`panel ${extra}`} aria-label={title}>
      <header>
        <h2 class="panel-title">{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}
