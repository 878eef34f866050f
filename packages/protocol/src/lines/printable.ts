// Control characters, line and paragraph separators, and the marks that reorder text.
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/**
 * Makes untrusted text safe to print as one terminal line. It uses JSON's escapes, so valid JSON stays valid
 * and equal.
 */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Enough to recognise the text, while the message still fits on a line. */
const MAX_EXCERPT = 60;

/** The start of untrusted text, quoted for a message. */
export function excerpt(text: string): string {
  return printable(JSON.stringify(text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT)}…` : text));
}
