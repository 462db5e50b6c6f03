/** "Orbi", in the file's header. It tells a library from any other database. */
export const APPLICATION_ID = 0x4f726269;

/** Migration n takes a library from version n to n + 1. A released one is never edited: add another. */
export const MIGRATIONS = [
  `CREATE TABLE images (
     key TEXT PRIMARY KEY,          -- SHA-256 of the scene's numeric half
     bytes INTEGER NOT NULL DEFAULT 0,
     used_at INTEGER NOT NULL,
     family TEXT,                   -- for density sums: what they can go on to
     samples INTEGER,
     survey_width INTEGER,
     survey_height INTEGER,
     survey BLOB                    -- null until every tile is there
   );
   CREATE TABLE tiles (
     image TEXT NOT NULL REFERENCES images ON DELETE CASCADE,
     x INTEGER NOT NULL,
     y INTEGER NOT NULL,
     width INTEGER NOT NULL,
     height INTEGER NOT NULL,
     data BLOB NOT NULL,
     PRIMARY KEY (image, y, x)
   );
   CREATE TABLE entries (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     image TEXT NOT NULL,
     saved_at INTEGER NOT NULL,
     deleted_at INTEGER,            -- set while the deletion can be undone
     scene TEXT NOT NULL,
     thumbnail BLOB NOT NULL
   );
   CREATE UNIQUE INDEX entry_names ON entries (name) WHERE deleted_at IS NULL;
   CREATE TABLE jobs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     place INTEGER NOT NULL,        -- in the queue
     state TEXT NOT NULL,
     owner INTEGER,                 -- the process that runs it
     progress REAL NOT NULL DEFAULT 0,
     failure TEXT,
     file TEXT NOT NULL,
     image TEXT NOT NULL,
     settings TEXT NOT NULL,
     scene TEXT NOT NULL
   );
   CREATE TABLE thumbnails (key TEXT PRIMARY KEY, png BLOB NOT NULL);
   CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL);`,
];
