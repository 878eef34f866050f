import type { Fitting, FittingFields, RecordingSummary, Rider } from "../library/records.ts";
import type {
  FittingStore,
  RecordingQuery,
  RecordingStore,
  RiderStore,
  TextStore,
} from "../library/store.ts";
import type { SqliteConnection } from "./connection.ts";

/** Removes case and accents for searching and sorting. SQLite can ignore case only for ASCII letters. */
const folded = (name: string): string => name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function riderTable(db: SqliteConnection): RiderStore {
  const select = "SELECT id, name, notes, created_at FROM riders";
  const matching = "WHERE instr(folded_name, ?) > 0";
  return {
    add: ({ name, notes, created_at }) =>
      db.run(
        "INSERT INTO riders (name, folded_name, notes, created_at) VALUES (?, ?, ?, ?)",
        ...[name, folded(name), notes, created_at],
      ),
    get: (id) => db.one<Rider>(`${select} WHERE id = ?`, id),
    list: ({ search, limit, offset }) => ({
      riders: db.all<Rider>(
        `${select} ${matching} ORDER BY folded_name, id LIMIT ? OFFSET ?`,
        ...[folded(search), limit, offset],
      ),
      total: db.number(`SELECT count(*) FROM riders ${matching}`, folded(search)),
    }),
    count: () => db.number("SELECT count(*) FROM riders"),
    update: (id, { name, notes }) =>
      void db.run(
        "UPDATE riders SET name = ?, folded_name = ?, notes = ? WHERE id = ?",
        name,
        folded(name),
        notes,
        id,
      ),
    delete: (id) => void db.run("DELETE FROM riders WHERE id = ?", id),
  };
}

export function fittingTable(db: SqliteConnection): FittingStore {
  const columns = "saddle, height_mm, tilt_deg, sit_bone_distance_mm, notes";
  const select = `SELECT id, rider_id, ${columns}, created_at FROM fittings`;
  const valuesOf = ({ saddle, height_mm, tilt_deg, sit_bone_distance_mm, notes }: FittingFields) => [
    saddle,
    height_mm,
    tilt_deg,
    sit_bone_distance_mm,
    notes,
  ];
  return {
    add: (fitting) =>
      db.run(
        `INSERT INTO fittings (rider_id, created_at, ${columns}) VALUES (?, ?, ?, ?, ?, ?, ?)`,
        ...[fitting.rider_id, fitting.created_at, ...valuesOf(fitting)],
      ),
    get: (id) => db.one<Fitting>(`${select} WHERE id = ?`, id),
    list: (riderId) => db.all<Fitting>(`${select} WHERE rider_id = ? ORDER BY id`, riderId),
    update: (id, fields) =>
      void db.run(`UPDATE fittings SET (${columns}) = (?, ?, ?, ?, ?) WHERE id = ?`, ...valuesOf(fields), id),
    delete: (id) => void db.run("DELETE FROM fittings WHERE id = ?", id),
  };
}

type RecordingRow = Omit<RecordingSummary, "simulated"> & { simulated: number; take_id: number };

export function recordingTable(db: SqliteConnection): RecordingStore {
  const select = `SELECT r.id, label, rider_id, fitting_id, recorded_at, frames, duration_s, simulated, take_id
    FROM recordings r LEFT JOIN fittings f ON f.id = fitting_id`;
  const newestFirst = "ORDER BY recorded_at DESC, r.id DESC";
  const summary = ({ take_id: _, ...row }: RecordingRow): RecordingSummary => ({
    ...row,
    simulated: row.simulated === 1,
  });
  return {
    add: (takeId, { fitting_id, label, recorded_at, frames, duration_s, simulated }) =>
      db.run(
        `INSERT INTO recordings (take_id, fitting_id, label, recorded_at, frames, duration_s, simulated)
         VALUES (?, ?, ?, ?, ?, ?, ?)`,
        ...[takeId, fitting_id, label, recorded_at, frames, duration_s, Number(simulated)],
      ),
    get(id) {
      const row = db.one<RecordingRow>(`${select} WHERE r.id = ?`, id);
      return row && { ...summary(row), take_id: row.take_id };
    },
    ofTake: (takeId) => db.all<RecordingRow>(`${select} WHERE take_id = ?`, takeId).map(summary)[0],
    list(query) {
      const { where, values } = filter(query);
      // Skipping and counting need only an index, so a late page costs about as much as the first.
      const page = `SELECT id FROM recordings r ${where} ${newestFirst} LIMIT ? OFFSET ?`;
      const sql = `${select} WHERE r.id IN (${page}) ${newestFirst}`;
      return {
        recordings: db.all<RecordingRow>(sql, ...values, query.limit, query.offset).map(summary),
        total: db.number(`SELECT count(*) FROM recordings ${where}`, ...values),
      };
    },
    count: () => db.number("SELECT count(*) FROM recordings"),
    update: (id, { label, fitting_id }) =>
      void db.run("UPDATE recordings SET label = ?, fitting_id = ? WHERE id = ?", label, fitting_id, id),
    delete: (id) => void db.run("DELETE FROM recordings WHERE id = ?", id),
  };
}

function filter({ rider_id, fitting_id }: RecordingQuery): { where: string; values: (number | null)[] } {
  const tests = Object.entries({
    "fitting_id IN (SELECT id FROM fittings WHERE rider_id = ?)": rider_id,
    "fitting_id IS ?": fitting_id,
  }).filter(([, value]) => value !== undefined);
  return {
    where: tests.length === 0 ? "" : `WHERE ${tests.map(([test]) => test).join(" AND ")}`,
    values: tests.map(([, value]) => value ?? null),
  };
}

export function textTable(db: SqliteConnection, table: "masks" | "settings"): TextStore {
  return {
    all() {
      const rows = db.all<{ name: string; value: string }>(`SELECT name, value FROM ${table} ORDER BY name`);
      return new Map(rows.map(({ name, value }) => [name, value]));
    },
    set: (name, text) => void db.run(`REPLACE INTO ${table} VALUES (?, ?)`, name, text),
    delete: (name) => void db.run(`DELETE FROM ${table} WHERE name = ?`, name),
  };
}
