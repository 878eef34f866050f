import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";

interface Props {
  readonly icon?: LucideIcon;
  /** The accessible name, for a button whose visible text is missing or too short. */
  readonly label?: string;
  readonly kind?: "primary" | "plain" | "quiet" | "danger";
  readonly type?: "button" | "submit";
  readonly disabled?: boolean;
  readonly onClick?: () => unknown;
  readonly children?: ComponentChildren;
}

export function Button({ icon: Icon, label, kind = "plain", children, ...rest }: Props): JSX.Element {
  const classes = `button ${kind} ${children ? "" : "icon-only"}`;
  return (
    <button type="button" class={classes} aria-label={label} title={label} {...rest}>
      {Icon && <Icon size={16} />}
      {children}
    </button>
  );
}
