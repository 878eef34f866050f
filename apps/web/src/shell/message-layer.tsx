import { X } from "lucide-preact";
import type { JSX } from "preact";
import { usePageState } from "../state/page-state.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";

export function MessageLayer(): JSX.Element {
  const { messages } = usePageState();
  const notice = messages.notice.value;
  const question = messages.question.value;
  return (
    <>
      <div class="notices" aria-live="polite">
        {notice && (
          <div class={notice.isError ? "notice error" : "notice"}>
            <p>
              {notice.text} {notice.detail && <span class="muted">{notice.detail}</span>}
            </p>
            <Button icon={X} kind="quiet" label="Dismiss" onClick={() => messages.dismiss()} />
          </div>
        )}
      </div>
      {question && (
        <Dialog
          title={question.title}
          action={question.action}
          danger
          onSubmit={() => question.answer(true)}
          onClose={() => question.answer(false)}
        >
          <p>{question.text}</p>
        </Dialog>
      )}
    </>
  );
}
