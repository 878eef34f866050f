import { DEFAULT_GRID } from "@sattel/protocol";
import type { Values } from "../../types.ts";
import type { Collector } from "../collector.ts";
import { cellCount, gridName } from "../facts.ts";
import { RecordingError, valueCount } from "../recording-error.ts";
import { NumberReader, smallNumber } from "../text/numbers.ts";
import type { Row } from "../text/row.ts";
import { type BlockRow, Blocks } from "./blocks.ts";
import { aligned, type Columns } from "./columns.ts";

/** Makes images of a table's rows, each of which is a whole image or one row of an image. */
export class TableImages {
  readonly columns: Columns | undefined;
  readonly #found: Collector;
  readonly #numbers = new NumberReader();
  #blocks: Blocks | undefined;
  /** The number of cells in the first row. */
  #length: number | undefined;
  #lastRowNumber = Number.POSITIVE_INFINITY;

  constructor(found: Collector, columns?: Columns) {
    this.#found = found;
    this.columns = columns;
  }

  /** How many values a whole line has. */
  get width(): number {
    return this.columns?.width ?? this.#length ?? 0;
  }

  addRow(given: Row, gap: number): void {
    const { columns } = this;
    const row = columns ? aligned(given, columns) : given;
    const values = this.#numbers.pressures(row, columns?.start, columns?.end);
    const t = columns?.time?.(row.cells, row.line);
    this.add({ values, line: row.line, gap: this.#gapByNumber(row) ?? gap, t });
  }

  add(row: BlockRow): void {
    const { values, line, t } = row;
    if (this.#length === undefined) this.#chooseLayout(values);
    const { grid, count } = this.#found;
    if (this.#blocks) {
      this.#blocks.add(row);
    } else if (grid && values.length !== cellCount(grid)) {
      const other =
        values.length > cellCount(grid)
          ? ", and with `skipColumns` the number of columns before the cells"
          : "";
      throw new RecordingError(
        `it has ${valueCount(values)}${this.columns ? " for cells" : ""}, and a ${gridName(grid)} image has ${cellCount(grid)}; correct or remove the line${count === 0 ? `, or give the right \`grid\`${other}` : ""}`,
        line,
      );
    } else {
      this.#found.add(values, t, line);
    }
  }

  end(lastLine: number, mayBeCut: boolean): void {
    this.#blocks?.end(lastLine, mayBeCut);
  }

  /** Where rows are numbered, an image starts when the numbers start again. */
  #gapByNumber({ cells }: Row): number | undefined {
    if (this.columns?.rowNumber === undefined) return undefined;
    const last = this.#lastRowNumber;
    this.#lastRowNumber = smallNumber(cells[this.columns.rowNumber]);
    return this.#lastRowNumber > last ? 0 : Number.POSITIVE_INFINITY;
  }

  #chooseLayout({ length }: Values): void {
    const found = this.#found;
    this.#length = length;
    if (!found.grid && length === cellCount(DEFAULT_GRID)) found.useGrid(DEFAULT_GRID);
    const { grid } = found;
    const isRow = !grid || (grid.rows > 1 && length === grid.cols && found.format !== "log");
    if (isRow) this.#blocks = new Blocks(found);
  }
}
