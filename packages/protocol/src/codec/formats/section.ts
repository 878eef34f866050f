import type { Grid } from "../../messages.ts";
import type { FrameField, RecordField } from "../../profile/profile.ts";
import { ProfileError } from "../../profile/profile-error.ts";
import {
  type ChecksumSlot,
  constantMarks,
  fieldOf,
  fieldsSize,
  type Mark,
  numberMarks,
  type Placed,
  placeFields,
} from "../fields.ts";

type Field = FrameField | RecordField;

/** A header, a body and a trailer: a frame, or a record within one. */
export interface SectionPlan {
  readonly header: readonly Field[];
  readonly trailer: readonly Field[];
  readonly key: string;
  /** Its offset in the frame. */
  readonly start: number;
  readonly bodySize: number;
  readonly samples: number;
  readonly grid: Grid;
  /** How many records of its kind come before it. */
  readonly repeat?: number;
}

/** A section's fields, resolved to offsets in the frame. */
export interface Section {
  readonly bodyStart: number;
  readonly bodyEnd: number;
  readonly end: number;
  readonly marks: readonly Mark[];
  readonly counter: Placed<Extract<Field, { type: "counter" }>> | undefined;
  readonly checksum: ChecksumSlot | undefined;
}

/** Throws a `ProfileError` for a field that does not fit the section. */
export function resolveSection(plan: SectionPlan): Section {
  const { header, trailer, key, start } = plan;
  const bodyStart = start + fieldsSize(header);
  const bodyEnd = bodyStart + plan.bodySize;
  const end = bodyEnd + fieldsSize(trailer);
  const fields = [
    ...placeFields(header, start, `${key}.header`),
    ...placeFields(trailer, bodyEnd, `${key}.trailer`),
  ];
  const checksum = fieldOf(fields, "checksum");
  return {
    bodyStart,
    bodyEnd,
    end,
    marks: fields.flatMap((field) => fieldMarks(field, plan, end)),
    counter: fieldOf(fields, "counter"),
    checksum: checksum && coverage(checksum, start, bodyStart, bodyEnd),
  };
}

function fieldMarks(field: Placed<Field>, plan: SectionPlan, end: number): Mark[] {
  switch (field.type) {
    case "index":
      return numberMarks(field, field.first + field.step * (plan.repeat ?? 0));
    case "length": {
      const rest = end - field.offset - field.size;
      const lengths = { samples: plan.samples, "sample-bytes": plan.bodySize, frame: end - plan.start, rest };
      return numberMarks(field, lengths[field.counts]);
    }
    case "grid": {
      const second = plan.grid[field.first === "cols" ? "rows" : "cols"];
      const next = { ...field, offset: field.offset + field.size };
      return [...numberMarks(field, plan.grid[field.first]), ...numberMarks(next, second)];
    }
    default:
      return constantMarks([field]);
  }
}

function coverage(
  { offset, size, order, kind, from, key }: Placed<Extract<Field, { type: "checksum" }>>,
  start: number,
  bodyStart: number,
  bodyEnd: number,
): ChecksumSlot {
  const inHeader = offset < bodyStart;
  const earliest = inHeader ? offset + size - start : 0;
  if (from < earliest || from > bodyStart - start) {
    const range = `${earliest} to ${bodyStart - start}`;
    throw new ProfileError(`${key}.from`, `must be ${range}, so as to cover every sample and not itself`);
  }
  return { offset, size, order, kind, from: start + from, to: inHeader ? bodyEnd : offset };
}
