import { signal } from "@preact/signals";

const NOTICE_MS = 5000;

export interface Notice {
  readonly text: string;
  readonly detail?: string | undefined;
  readonly isError: boolean;
}

export interface Question {
  readonly title: string;
  readonly text: string;
  /** The label of the button that agrees. */
  readonly action: string;
}

/** What the page tells and asks the fitter. */
export class Messages {
  readonly notice = signal<Notice | null>(null);
  readonly question = signal<(Question & { answer(agreed: boolean): void }) | null>(null);
  #timer: ReturnType<typeof setTimeout> | undefined;

  tell(text: string): void {
    this.#show({ text, isError: false });
    this.#timer = setTimeout(() => this.dismiss(), NOTICE_MS);
  }

  /** An error stays until it is dismissed or replaced. */
  warn(text: string, detail?: string): void {
    this.#show({ text, detail, isError: true });
  }

  dismiss(): void {
    this.#show(null);
  }

  /** Runs `work`, shows why it failed if it does, and tells whether it went well. */
  async attempt(work: () => Promise<unknown>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      const { text, detail } = describeError(error);
      this.warn(text, detail);
      return false;
    }
  }

  confirm(question: Question): Promise<boolean> {
    this.question.peek()?.answer(false);
    return new Promise((resolve) => {
      const answer = (agreed: boolean): void => {
        this.question.value = null;
        resolve(agreed);
      };
      this.question.value = { ...question, answer };
    });
  }

  #show(notice: Notice | null): void {
    clearTimeout(this.#timer);
    this.notice.value = notice;
  }
}

export function describeError(error: unknown): { text: string; detail?: string | undefined } {
  if (!(error instanceof Error)) return { text: String(error) };
  const detail = "detail" in error && typeof error.detail === "string" ? error.detail : undefined;
  return { text: error.message, detail };
}
