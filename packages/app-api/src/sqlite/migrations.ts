/** "Satl", in the file's header. */
export const APPLICATION_ID = 0x5361746c;

/** Step N leads from schema version N to N + 1. A released step is never changed. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE riders (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    folded_name TEXT NOT NULL,
    notes TEXT NOT NULL,
    created_at TEXT NOT NULL
  ) STRICT;
  CREATE INDEX riders_by_name ON riders (folded_name);

  CREATE TABLE fittings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    rider_id INTEGER NOT NULL REFERENCES riders ON DELETE CASCADE,
    saddle TEXT NOT NULL,
    height_mm REAL,
    tilt_deg REAL,
    sit_bone_distance_mm REAL,
    notes TEXT NOT NULL,
    created_at TEXT NOT NULL
  ) STRICT;
  CREATE INDEX fittings_by_rider ON fittings (rider_id);

  CREATE TABLE takes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    draft INTEGER NOT NULL,
    channel INTEGER,
    info TEXT NOT NULL
  ) STRICT;
  CREATE INDEX takes_by_draft ON takes (draft);

  CREATE TABLE images (
    take_id INTEGER NOT NULL REFERENCES takes,
    frame INTEGER NOT NULL,
    t_ms REAL,
    value_bytes INTEGER NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (take_id, frame)
  ) STRICT;

  CREATE TABLE samples (
    take_id INTEGER NOT NULL REFERENCES takes,
    position INTEGER NOT NULL,
    t_ms REAL NOT NULL,
    quantity INTEGER NOT NULL,
    value REAL,
    PRIMARY KEY (take_id, position)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE outcomes (
    take_id INTEGER PRIMARY KEY REFERENCES takes ON DELETE CASCADE,
    outcome TEXT NOT NULL
  ) STRICT;

  CREATE TABLE recordings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    take_id INTEGER NOT NULL UNIQUE REFERENCES takes,
    fitting_id INTEGER REFERENCES fittings ON DELETE CASCADE,
    label TEXT NOT NULL,
    recorded_at TEXT NOT NULL,
    frames INTEGER NOT NULL,
    duration_s REAL,
    simulated INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX recordings_by_time ON recordings (recorded_at);
  CREATE INDEX recordings_by_fitting ON recordings (fitting_id, recorded_at);

  CREATE TABLE channels (channel INTEGER PRIMARY KEY, take_id INTEGER NOT NULL REFERENCES takes) STRICT;
  CREATE TRIGGER deleted_recordings_leave_channels AFTER DELETE ON recordings
  BEGIN
    DELETE FROM channels WHERE take_id = old.take_id;
  END;

  CREATE TABLE masks (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
  `,
];
