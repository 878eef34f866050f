export interface Finding {
  /** A `note` is worth knowing, but does not keep the chosen transport from working. */
  readonly verdict: "ok" | "note" | "FAIL";
  readonly subject: string;
  readonly text: string;
  readonly remedy?: string;
}

export function ok(subject: string, text: string): Finding {
  return { verdict: "ok", subject, text };
}

export function fault(subject: string, text: string, remedy: string, matters = true): Finding {
  return { verdict: matters ? "FAIL" : "note", subject, text, remedy };
}
