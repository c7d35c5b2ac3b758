// The schema, as the steps that build it. A released step is never edited: add one at the end.
import type { Database } from 'better-sqlite3';
import { copyDatabase, removeDatabase } from './backup.ts';
import { timeStamp } from './draft.ts';

/** "Twnw" in ASCII. It tells an archive from any other SQLite file. */
export const APPLICATION_ID = 0x54776e77;

export const MIGRATIONS: readonly string[] = [
  `
  -- Short rows only, so that a list never pages through texts or arrays. SQLite stores NaN as NULL.
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    uuid TEXT NOT NULL UNIQUE,
    created_at TEXT NOT NULL,
    name TEXT NOT NULL,
    app_version TEXT NOT NULL,
    method TEXT NOT NULL,
    cells INTEGER NOT NULL,
    status TEXT NOT NULL,
    energy REAL,
    iterations INTEGER NOT NULL,
    seconds REAL,
    mixed_fraction REAL,
    interval_count INTEGER NOT NULL,
    lower_bound REAL,
    refined_energy REAL,
    refined_error REAL
  ) STRICT;
  CREATE INDEX runs_by_date ON runs (created_at);

  CREATE TABLE intervals (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    x_from REAL,
    x_to REAL,
    phase_low REAL,
    phase_high REAL,
    fraction_low REAL,
    fraction_high REAL,
    stress REAL,
    is_unique INTEGER NOT NULL,
    PRIMARY KEY (run_id, position)
  ) STRICT;

  CREATE TABLE documents (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    problem TEXT NOT NULL,
    result TEXT NOT NULL
  ) STRICT;

  CREATE TABLE arrays (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (run_id, name)
  ) STRICT;

  -- A table file is stored once, however many runs use it.
  CREATE TABLE files (
    sha256 TEXT PRIMARY KEY,
    text TEXT NOT NULL
  ) STRICT;

  CREATE TABLE run_files (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    sha256 TEXT NOT NULL REFERENCES files,
    PRIMARY KEY (run_id, name)
  ) STRICT;
  `,
  `
  ALTER TABLE runs ADD COLUMN kind TEXT NOT NULL DEFAULT 'line';
  ALTER TABLE runs ADD COLUMN cells_x INTEGER;
  ALTER TABLE runs ADD COLUMN cells_y INTEGER;
  UPDATE runs SET cells_x = cells;

  CREATE TABLE regions (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    area REAL,
    centre_x REAL,
    centre_y REAL,
    normal_x REAL,
    normal_y REAL,
    is_uniform INTEGER NOT NULL,
    is_unique INTEGER NOT NULL,
    PRIMARY KEY (run_id, position)
  ) STRICT;

  -- A row for each component of each phase of a plate's region or a rod's interval.
  CREATE TABLE phases (
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    position INTEGER NOT NULL,
    phase INTEGER NOT NULL,
    component TEXT NOT NULL,
    slope REAL,
    fraction REAL,
    PRIMARY KEY (run_id, position, phase, component)
  ) STRICT;
  `,
  `
  CREATE TABLE sweeps (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    uuid TEXT NOT NULL UNIQUE,
    created_at TEXT NOT NULL,
    name TEXT NOT NULL,
    app_version TEXT NOT NULL,
    outline TEXT NOT NULL,
    point_count INTEGER NOT NULL,
    done INTEGER NOT NULL DEFAULT 0,
    converged INTEGER NOT NULL DEFAULT 0,
    failed INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE sweep_documents (
    sweep_id INTEGER PRIMARY KEY REFERENCES sweeps ON DELETE CASCADE,
    problem TEXT NOT NULL,
    axes TEXT NOT NULL
  ) STRICT;

  CREATE TABLE sweep_files (
    sweep_id INTEGER NOT NULL REFERENCES sweeps ON DELETE CASCADE,
    name TEXT NOT NULL,
    sha256 TEXT NOT NULL REFERENCES files,
    PRIMARY KEY (sweep_id, name)
  ) STRICT;

  CREATE TABLE sweep_points (
    sweep_id INTEGER NOT NULL REFERENCES sweeps ON DELETE CASCADE,
    position INTEGER NOT NULL,
    run_id INTEGER UNIQUE REFERENCES runs ON DELETE CASCADE,
    error TEXT,
    summary TEXT,
    PRIMARY KEY (sweep_id, position),
    CHECK ((run_id IS NULL) <> (error IS NULL))
  ) STRICT;

  -- A row for each run, sweep and failed point: what the user has said of it, and the keys that find and sort it.
  CREATE TABLE entries (
    id INTEGER PRIMARY KEY,
    shelf INTEGER NOT NULL,
    run_id INTEGER UNIQUE REFERENCES runs ON DELETE CASCADE,
    sweep_id INTEGER REFERENCES sweeps ON DELETE CASCADE,
    position INTEGER,
    starred INTEGER NOT NULL DEFAULT 0,
    deleted_at TEXT,
    status TEXT NOT NULL,
    energy REAL,
    name_key TEXT,
    tag_key TEXT,
    name_words TEXT NOT NULL DEFAULT '',
    words TEXT NOT NULL DEFAULT '',
    parameters TEXT NOT NULL,
    doubts TEXT NOT NULL DEFAULT '',
    annotation TEXT NOT NULL DEFAULT '',
    FOREIGN KEY (sweep_id, position) REFERENCES sweep_points ON DELETE CASCADE
  ) STRICT;
  CREATE INDEX entries_by_sweep ON entries (sweep_id, position);
  CREATE INDEX entries_by_date ON entries (shelf);
  CREATE INDEX entries_by_status ON entries (shelf, status);
  CREATE INDEX entries_by_energy ON entries (shelf, energy);
  CREATE INDEX entries_by_name ON entries (shelf, name_key) WHERE shelf < 0;
  CREATE INDEX entries_by_tag ON entries (shelf, tag_key) WHERE shelf < 0;
  CREATE INDEX entries_by_star ON entries (shelf) WHERE starred;

  CREATE TABLE tags (
    entry_id INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
    key TEXT NOT NULL,
    shelf INTEGER NOT NULL,
    tag TEXT NOT NULL,
    PRIMARY KEY (entry_id, key)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX tags_by_key ON tags (key, shelf);

  CREATE TABLE parameters (
    entry_id INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
    key TEXT NOT NULL,
    shelf INTEGER NOT NULL,
    name TEXT NOT NULL,
    value REAL NOT NULL,
    PRIMARY KEY (entry_id, key)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX parameters_by_value ON parameters (shelf, key, value);

  -- No trigger touches it, so that an SQLite without FTS5 can still delete a run. A search checks what it finds here.
  CREATE VIRTUAL TABLE grams USING fts5 (tokens, content = '', contentless_delete = 1, detail = none, tokenize = ascii);
  INSERT INTO grams (grams, rank) VALUES ('crisismerge', 3);

  CREATE INDEX run_files_by_file ON run_files (sha256);

  CREATE TRIGGER count_point AFTER INSERT ON entries WHEN new.position IS NOT NULL BEGIN
    UPDATE sweeps
    SET done = done + 1, converged = converged + (new.status = 'converged'), failed = failed + (new.status = 'failed')
    WHERE id = new.sweep_id;
  END;
  CREATE TRIGGER discount_point AFTER DELETE ON entries WHEN old.position IS NOT NULL BEGIN
    UPDATE sweeps
    SET done = done - 1, converged = converged - (old.status = 'converged'), failed = failed - (old.status = 'failed')
    WHERE id = old.sweep_id;
  END;
  CREATE TRIGGER delete_points BEFORE DELETE ON sweeps BEGIN
    DELETE FROM runs WHERE id IN (SELECT run_id FROM sweep_points WHERE sweep_id = old.id);
  END;
  `,
];

export function checkVersion(version: number, steps = MIGRATIONS): void {
  if (version <= steps.length) return;
  throw new Error(`a newer Twinwell wrote it (archive version ${version}; this one reads up to ${steps.length})`);
}

/** Only reads. Throws unless the database is empty, or an archive that these steps can bring up to date. */
export function versionOf(db: Database, steps = MIGRATIONS): number {
  const [id, version, objects] = db
    .prepare('SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version')
    .raw()
    .get() as [number, number, number];
  const empty = id === 0 && version === 0 && objects === 0;
  if (!empty && id !== APPLICATION_ID) throw new Error('it is a database of some other program');
  checkVersion(version, steps);
  return version;
}

/** Takes all the missing steps, or none, after copying the archive as it stands. */
export function migrate(db: Database, steps = MIGRATIONS): void {
  if (versionOf(db, steps) === steps.length) return;
  db.transaction(() => {
    // Asked again under the write lock, as another process may have come first.
    const version = versionOf(db, steps);
    const backup = `${db.name}.v${version}-${timeStamp()}.backup`;
    if (version > 0 && version < steps.length) copyDatabase(db.name, backup);
    try {
      for (const step of steps.slice(version)) db.exec(step);
    } catch (error) {
      // The archive stays as it was. Each later use tries again, and would leave another copy.
      removeDatabase(backup);
      throw error;
    }
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${steps.length}`);
  }).immediate();
}
