import type { JSX } from "preact";

interface Props<T> {
  readonly label: string;
  readonly options: readonly (readonly [value: T, text: string])[];
  readonly value: T | null;
  readonly onChange: (value: T) => unknown;
}

/** A row of buttons, of which one is pressed. */
export function Choice<T>({ label, options, value, onChange }: Props<T>): JSX.Element {
  return (
    <fieldset class="choice" aria-label={label}>
      {options.map(([option, text]) => (
        <button type="button" key={text} aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
