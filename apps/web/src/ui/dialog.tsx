import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { describeError } from "../state/messages.ts";
import { Button } from "./button.tsx";

interface Props {
  readonly title: string;
  readonly action: string;
  readonly danger?: boolean;
  /** The dialog closes when this succeeds. If it throws, it stays and shows why, so nothing typed is lost. */
  readonly onSubmit: (form: FormData) => unknown;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

export function Dialog({ title, action, danger, onSubmit, onClose, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const [problem, setProblem] = useState("");
  const [busy, setBusy] = useState(false);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing, unlike removing, gives the focus back to where it was.
    return () => element?.close();
  }, []);

  async function submit(form: HTMLFormElement): Promise<void> {
    if (busy) return;
    setBusy(true);
    try {
      await onSubmit(new FormData(form));
      onClose();
    } catch (error) {
      const { text, detail } = describeError(error);
      setProblem(detail ? `${text}: ${detail}` : text);
      setBusy(false);
    }
  }

  return (
    <dialog ref={dialog} aria-labelledby={titleId} onCancel={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          void submit(event.currentTarget);
        }}
      >
        <h2 id={titleId}>{title}</h2>
        {children}
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <div class="row end">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" kind={danger ? "danger" : "primary"}>
            {busy ? "Working…" : action}
          </Button>
        </div>
      </form>
    </dialog>
  );
}
