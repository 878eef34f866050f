import type { TimedImage } from "@sattel/pressure";
import type { TakeInfo, TakeStore } from "../library/store.ts";
import type { SqliteConnection } from "./connection.ts";
import { decodeImage, encodeImage, type ValueBytes } from "./image-codec.ts";

const IMAGES_PER_SWEEP = 500;
const SAMPLES_PER_SWEEP = 5000;

export function takeTables(db: SqliteConnection): TakeStore {
  const frames = (id: number): number =>
    db.number("SELECT coalesce(max(frame) + 1, 0) FROM images WHERE take_id = ?", id);
  const samples = (id: number): number =>
    db.number("SELECT coalesce(max(position) + 1, 0) FROM samples WHERE take_id = ?", id);
  const update = (id: number, info: TakeInfo): void =>
    void db.run("UPDATE takes SET info = ?1 WHERE id = ?2 AND info <> ?1", JSON.stringify(info), id);
  return {
    begin: (info, channel) =>
      db.unsyncedTransaction(() =>
        db.run("INSERT INTO takes (draft, channel, info) VALUES (1, ?, ?)", channel, JSON.stringify(info)),
      ),
    append: (id, info, from, images) =>
      db.unsyncedTransaction(() => {
        update(id, info);
        for (const [index, { values, t = null }] of images.entries()) {
          const { valueBytes, data } = encodeImage(values);
          db.run("INSERT INTO images VALUES (?, ?, ?, ?, ?)", id, from + index, t, valueBytes, data);
        }
      }),
    appendSamples: (id, info, from, batch) =>
      db.unsyncedTransaction(() => {
        update(id, info);
        for (const [index, { t, quantity, value }] of batch.entries())
          db.run("INSERT INTO samples VALUES (?, ?, ?, ?, ?)", id, from + index, t, quantity, value);
      }),
    finish: (id, outcome) =>
      void db.unsyncedTransaction(() =>
        db.run("REPLACE INTO outcomes VALUES (?, ?)", id, JSON.stringify(outcome)),
      ),
    release: (id) => void db.run("UPDATE takes SET draft = 0, channel = NULL WHERE id = ? AND draft = 1", id),
    get(id) {
      const row = db.one<{ info: string; outcome: string | null }>(
        "SELECT info, outcome FROM takes LEFT JOIN outcomes ON take_id = id WHERE id = ?",
        id,
      );
      if (!row) return undefined;
      const outcome = row.outcome === null ? undefined : JSON.parse(row.outcome);
      return { info: JSON.parse(row.info), frames: frames(id), samples: samples(id), outcome };
    },
    images: (id, from, count) => readImages(db, id, from, count),
    samples: (id, from, count) =>
      db.all(
        "SELECT t_ms AS t, quantity, value FROM samples WHERE take_id = ? AND position >= ? ORDER BY position LIMIT ?",
        ...[id, from, count],
      ),
    drafts: () => db.all("SELECT id, channel FROM takes WHERE draft = 1 ORDER BY id"),
    hold(channel, id) {
      if (id === null) db.run("DELETE FROM channels WHERE channel = ?", channel);
      else db.run("REPLACE INTO channels VALUES (?, ?)", channel, id);
    },
    held: () => db.all("SELECT take_id AS id, channel FROM channels"),
    sweep() {
      const dropped = db.one<{ id: number }>(
        `SELECT id FROM takes WHERE draft = 0
         AND id NOT IN (SELECT take_id FROM recordings) AND id NOT IN (SELECT take_id FROM channels) LIMIT 1`,
      );
      if (!dropped) return false;
      const kept = frames(dropped.id) - IMAGES_PER_SWEEP;
      const keptSamples = samples(dropped.id) - SAMPLES_PER_SWEEP;
      db.unsyncedTransaction(() => {
        db.run("DELETE FROM images WHERE take_id = ? AND frame >= ?", dropped.id, kept);
        db.run("DELETE FROM samples WHERE take_id = ? AND position >= ?", dropped.id, keptSamples);
        if (kept <= 0 && keptSamples <= 0) db.run("DELETE FROM takes WHERE id = ?", dropped.id);
      });
      return true;
    },
  };
}

function readImages(db: SqliteConnection, id: number, from: number, count: number): TimedImage[] {
  return db
    .all<{ t_ms: number | null; value_bytes: ValueBytes; data: ArrayBuffer }>(
      "SELECT t_ms, value_bytes, data FROM images WHERE take_id = ? AND frame >= ? ORDER BY frame LIMIT ?",
      ...[id, from, count],
    )
    .map(({ t_ms, value_bytes, data }) => ({ t: t_ms ?? undefined, values: decodeImage(data, value_bytes) }));
}
