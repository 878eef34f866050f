import { CommandError } from "../../commands.ts";
import { LIMITS } from "../../library/limits.ts";

export function invalidFile(detail: string): CommandError {
  return new CommandError("Invalid rider file", detail);
}

/**
 * Yields the objects of one JSON array, whatever its whitespace, and holds only one of them in memory at a
 * time.
 */
export async function* arrayElements(
  bytes: AsyncIterable<Uint8Array>,
): AsyncGenerator<Record<string, unknown>> {
  const decoder = new TextDecoder();
  const splitter = new Splitter();
  for await (const chunk of bytes) yield* splitter.read(decoder.decode(chunk, { stream: true }));
  if (!splitter.ended) throw invalidFile("The file is empty or cut short.");
}

class Splitter {
  ended = false;
  #depth = 0;
  #inString = false;
  #escaped = false;
  #begun = "";
  #count = 0;

  *read(text: string): Generator<Record<string, unknown>> {
    let start = 0;
    for (let index = 0; index < text.length; index++) {
      if (!this.#isBoundary(text.charAt(index))) continue;
      const element = this.#begun + text.slice(start, index);
      this.#begun = "";
      start = index + 1;
      if (text[index] !== "[") yield this.#parse(element);
    }
    this.#begun += text.slice(start);
    this.#needShort(this.#begun);
  }

  /** True for the brackets and commas of the outer array. */
  #isBoundary(character: string): boolean {
    if (this.#inString) {
      this.#inString = this.#escaped || character !== '"';
      this.#escaped = !this.#escaped && character === "\\";
      return false;
    }
    if (this.#depth === 0 && character.trim() !== "" && (this.ended || character !== "[")) {
      throw invalidFile("This is not a rider file exported by Sattel.");
    }
    this.#inString = character === '"';
    if (character === "[" || character === "{") return ++this.#depth === 1;
    if (character !== "]" && character !== "}") return character === "," && this.#depth === 1;
    this.ended = --this.#depth === 0;
    return this.ended;
  }

  #parse(element: string): Record<string, unknown> {
    this.#needShort(element);
    this.#count++;
    try {
      if (element.trimStart().startsWith("{")) return JSON.parse(element);
    } catch {
      // Invalid JSON gets the error below.
    }
    throw invalidFile(`Element ${this.#count} is not a JSON object.`);
  }

  #needShort(element: string): void {
    if (element.length > LIMITS.elementCharacters)
      throw invalidFile(`Element ${this.#count + 1} is too long.`);
  }
}
