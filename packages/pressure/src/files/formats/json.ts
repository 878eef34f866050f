import { JSONParser, TokenType } from "@streamparser/json";
import type { Collector, Parser } from "../collector.ts";
import { checkVersion, FACT_KEYS, FORMAT_NAME, gridName, isFact, MAX_VALUE } from "../facts.ts";
import { RecordingError } from "../recording-error.ts";
import { LF, lineEndUnifier } from "../text/encoding.ts";

/** A recording nests four levels deep. The limit bounds the parser's stack. */
const MAX_DEPTH = 32;
/** The limit on a single image or other value, and on all images together that come before the metadata. */
const MAX_HELD_BYTES = 4 * 1024 * 1024;
/** The parser's message may quote the file, so it is cut to fit on a line. */
const MAX_REASON_CHARACTERS = 60;
const NEEDED_FIRST = ["format", "version", "n_cols", "n_rows"];
const KEYS = [...new Set([...NEEDED_FIRST, ...FACT_KEYS])];

/**
 * Reads Sattel's JSON, however it is indented: one object with the metadata and a list of `{ t_ms, values }`.
 */
export class JsonParser implements Parser {
  readonly #found: Collector;
  readonly #json = new JSONParser({
    paths: [...KEYS.map((key) => `$.${key}`), "$.images.*"],
    keepStack: false,
  });
  readonly #unifyLineEnds = lineEndUnifier();
  readonly #head: Record<string, unknown> = {};
  /** Tools that sort keys put the images before the facts. */
  readonly #held: { image: unknown; line: number }[] = [];
  #heldBytes = 0;
  #line = 1;
  #depth = 0;
  #isClosed = false;

  constructor(found: Collector) {
    this.#found = found;
    found.format = "json";
    this.#json.onValue = ({ key, value, stack }) => {
      if (stack.length > 1) this.#readImage(value);
      else this.#readFact(String(key), value);
    };
    this.#json.onToken = ({ token }) => this.#followDepth(token);
  }

  push(piece: Uint8Array): void {
    const bytes = this.#unifyLineEnds(piece);
    for (let start = 0; start < bytes.length; ) {
      const end = bytes.indexOf(LF, start) + 1 || bytes.length;
      this.#write(bytes.subarray(start, end));
      if (bytes[end - 1] === LF) this.#line++;
      start = end;
    }
  }

  end(): void {
    if (!this.#isClosed)
      throw new RecordingError("the JSON is cut short; save or download it again", this.#line);
    this.#checkHead();
    for (const { image, line } of this.#held.splice(0)) this.#addImage(image, line);
  }

  #write(bytes: Uint8Array): void {
    this.#heldBytes += bytes.length;
    if (this.#heldBytes > MAX_HELD_BYTES) {
      throw new RecordingError(
        `no usable image was found in 4 MiB; ${NEEDED_FIRST.join(", ")} must come before images`,
        this.#line,
      );
    }
    try {
      this.#json.write(bytes);
    } catch (error) {
      if (error instanceof RecordingError) throw error;
      const reason = (error as Error).message
        .replace(/ (at|in) (chunk|position|state).*/s, "")
        .slice(0, MAX_REASON_CHARACTERS);
      throw new RecordingError(`it is not valid JSON in UTF-8 or UTF-16 (${reason}); correct it`, this.#line);
    }
  }

  #followDepth(token: TokenType): void {
    if (this.#isClosed)
      throw new RecordingError(
        "more text follows the recording; keep each recording in a file of its own",
        this.#line,
      );
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) this.#depth++;
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) this.#depth--;
    if (this.#depth > MAX_DEPTH)
      throw new RecordingError("the JSON is nested too deeply for a recording", this.#line);
    this.#isClosed = this.#depth === 0;
  }

  #readFact(key: string, value: unknown): void {
    this.#head[key] = value;
    if (!isFact(key) || value === null) return;
    if (this.#found.count > 0) throw new RecordingError(`${key} comes after images; move it up`, this.#line);
    this.#found.describe({ [key]: value }, this.#line);
  }

  #readImage(image: unknown): void {
    if (this.#found.count === 0) {
      const mustWait = this.#held.length > 0 || !NEEDED_FIRST.every((key) => key in this.#head);
      if (mustWait) return void this.#held.push({ image, line: this.#line });
      this.#checkHead();
    }
    this.#addImage(image, this.#line);
    this.#heldBytes = 0;
  }

  #checkHead(): void {
    if (this.#head.format !== FORMAT_NAME) {
      throw new RecordingError(`it is JSON, but not a recording: its "format" is not "${FORMAT_NAME}"`);
    }
    checkVersion(this.#head.version);
  }

  #addImage(image: unknown, line: number): void {
    const { grid, count } = this.#found;
    if (!grid) throw new RecordingError("n_cols and n_rows are missing; give them with `grid`", line);
    const fault = (reason: string): Error =>
      new RecordingError(`image ${count + 1} ${reason}; correct or remove it`, line);
    const { values, t_ms: t = null } = Object(image) as Record<string, unknown>;
    if (!Array.isArray(values) || values.length !== grid.cols * grid.rows) {
      throw fault(`does not have the ${grid.cols * grid.rows} values of ${gridName(grid)}`);
    }
    if (!values.every((value) => typeof value === "number" && value >= 0 && value <= MAX_VALUE)) {
      throw fault(`has a value that is not a number from 0 to ${MAX_VALUE}`);
    }
    if (t !== null && !Number.isFinite(t)) throw fault("has a t_ms that is not a number");
    this.#found.add(Float64Array.from(values), (t as number | null) ?? undefined, line);
  }
}
