import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";

interface Props {
  readonly icon: LucideIcon;
  readonly title: string;
  readonly text: string;
  readonly children?: ComponentChildren;
}

/** A placeholder for a view with nothing to show yet. It says what to do. */
export function Empty({ icon: Icon, title, text, children }: Props): JSX.Element {
  return (
    <div class="empty">
      <Icon size={36} strokeWidth={1.25} />
      <h2>{title}</h2>
      <p>{text}</p>
      <div class="row">{children}</div>
    </div>
  );
}
