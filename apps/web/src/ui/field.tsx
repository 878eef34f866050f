import type { JSX } from "preact";

interface Props {
  readonly label: string;
  readonly name: string;
  readonly initial?: string | number | null | undefined;
  readonly placeholder?: string;
}

export function TextField({
  label,
  initial,
  ...rest
}: Props & { required?: boolean; pattern?: string; title?: string }): JSX.Element {
  return (
    <label class="field">
      {label}
      <input type="text" autocomplete="off" defaultValue={String(initial ?? "")} {...rest} />
    </label>
  );
}

export function NumberField({
  label,
  initial,
  ...rest
}: Props & { min?: number; step?: number }): JSX.Element {
  return (
    <label class="field">
      {label}
      <input type="number" step="any" defaultValue={String(initial ?? "")} {...rest} />
    </label>
  );
}

export function NotesField({ initial }: Pick<Props, "initial">): JSX.Element {
  return (
    <label class="field">
      Notes
      <textarea name="notes" rows={4} defaultValue={String(initial ?? "")} />
    </label>
  );
}

export const textOf = (form: FormData, name: string): string => String(form.get(name) ?? "").trim();

export function numberOf(form: FormData, name: string): number | null {
  const text = textOf(form, name);
  return text === "" ? null : Number(text);
}
