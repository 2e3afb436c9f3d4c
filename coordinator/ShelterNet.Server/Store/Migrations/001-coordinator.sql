-- Times named *_ms lie on the coordinator's own line of time; those named *_at are Unix milliseconds, for people.

CREATE TABLE events (
  number     INTEGER PRIMARY KEY,
  kind       INTEGER NOT NULL, -- 0 standby, 1 drill, 2 real
  name       TEXT    NOT NULL,
  hazard     INTEGER NOT NULL,
  started_ms INTEGER NOT NULL,
  started_at INTEGER NOT NULL,
  ended_at   INTEGER
) STRICT;

CREATE TABLE city (
  only                     INTEGER PRIMARY KEY CHECK (only = 1),
  clock_ms                 INTEGER NOT NULL, -- when it was last written, on both clocks
  clock_at                 INTEGER NOT NULL,
  epoch                    INTEGER NOT NULL,
  method                   INTEGER NOT NULL,
  admit_all                INTEGER NOT NULL,
  somewhat_crowded_percent INTEGER NOT NULL,
  crowded_percent          INTEGER NOT NULL
) STRICT;

-- Small things that must travel with a backup: the certificate authority that terminals trust, and where they reach the coordinator.
CREATE TABLE documents (
  name TEXT PRIMARY KEY,
  text TEXT NOT NULL
) STRICT;

CREATE TABLE streets (
  points        TEXT NOT NULL, -- JSON: [lat, lon, lat, lon, ...]
  length_metres REAL,
  width_metres  REAL
) STRICT;

CREATE TABLE shelters (
  number         INTEGER PRIMARY KEY,
  id             TEXT    NOT NULL UNIQUE,
  listed         INTEGER NOT NULL,
  name           TEXT    NOT NULL,
  lat            REAL,
  lon            REAL,
  capacity       INTEGER,
  expected       INTEGER,
  type           TEXT,
  operating_cost REAL,
  name_kana      TEXT,
  name_english   TEXT,
  address        TEXT,
  suits          INTEGER NOT NULL,
  does_not_suit  INTEGER NOT NULL,
  takes_pets     INTEGER,
  gives_care     INTEGER,
  hidden         INTEGER NOT NULL
) STRICT;

-- A past event's rows stay as they were when it ended.
CREATE TABLE shelter_states (
  event          INTEGER NOT NULL REFERENCES events,
  shelter        INTEGER NOT NULL REFERENCES shelters,
  state          INTEGER NOT NULL, -- 0 not opened, 1 open, 2 closed
  moved_to       INTEGER,
  marked_full    INTEGER NOT NULL,
  capacity       INTEGER,
  balance        INTEGER NOT NULL,
  peak_occupancy INTEGER NOT NULL,
  admitted       INTEGER NOT NULL,
  sent_on        INTEGER NOT NULL,
  doubt          INTEGER NOT NULL,
  PRIMARY KEY (event, shelter)
) STRICT, WITHOUT ROWID;

-- Also written by `enrol` and `revoke` while a coordinator runs.
CREATE TABLE terminals (
  id          TEXT    PRIMARY KEY,
  shelter     INTEGER NOT NULL REFERENCES shelters,
  secret_hash BLOB -- a salt, then PBKDF2-SHA512; null once revoked
) STRICT, WITHOUT ROWID;

CREATE TABLE doors (
  id                  TEXT    PRIMARY KEY,
  shelter             INTEGER NOT NULL REFERENCES shelters,
  current_series      INTEGER,
  released            INTEGER NOT NULL,
  unaccounted         INTEGER NOT NULL, -- set in a backup, where it may hold plans that the file knows nothing of
  unexplained_recount INTEGER NOT NULL,
  ordered_mode        INTEGER,
  ordered_at_changes  INTEGER,
  plan                BLOB -- the newest, as it goes on the wire
) STRICT;

CREATE TABLE series (
  door        TEXT    NOT NULL,
  series      INTEGER NOT NULL,
  heard_ms    INTEGER NOT NULL,
  report      BLOB    NOT NULL, -- the newest, as it goes on the wire
  unconfirmed TEXT    NOT NULL, -- JSON: a list a plan, [epoch, number, to, until, reserved, to, ...]
  PRIMARY KEY (door, series)
) STRICT;

-- One row for each stretch of time in which a shelter's count changed; slot_ms is the start of the stretch.
CREATE TABLE samples (
  event     INTEGER NOT NULL,
  slot_ms   INTEGER NOT NULL,
  shelter   INTEGER NOT NULL,
  at        INTEGER NOT NULL,
  occupancy INTEGER NOT NULL,
  arrivals  INTEGER NOT NULL,
  PRIMARY KEY (event, slot_ms, shelter)
) STRICT, WITHOUT ROWID;

CREATE TABLE departures (
  event        INTEGER NOT NULL,
  slot_ms      INTEGER NOT NULL,
  from_shelter INTEGER NOT NULL,
  to_shelter   INTEGER NOT NULL,
  people       INTEGER NOT NULL,
  PRIMARY KEY (event, slot_ms, from_shelter, to_shelter)
) STRICT, WITHOUT ROWID;

-- Long stops, of which only the wall clock could tell the length. The planner is told the history as if they had taken no time.
CREATE TABLE pauses (
  from_ms   INTEGER PRIMARY KEY,
  length_ms INTEGER NOT NULL
) STRICT;

CREATE TABLE actions (
  number  INTEGER PRIMARY KEY,
  event   INTEGER NOT NULL,
  at      INTEGER NOT NULL,
  who     TEXT    NOT NULL,
  action  TEXT    NOT NULL,
  shelter INTEGER,
  detail  TEXT    NOT NULL
) STRICT;

CREATE INDEX actions_by_event ON actions (event, number);

-- The names that phones gave their taps in this event, so that one sent again counts once.
CREATE TABLE taps (
  shelter INTEGER NOT NULL,
  name    TEXT    NOT NULL,
  PRIMARY KEY (shelter, name)
) STRICT, WITHOUT ROWID;

CREATE TABLE individual_guidance (
  code       TEXT    PRIMARY KEY COLLATE NOCASE,
  to_shelter INTEGER NOT NULL REFERENCES shelters
) STRICT, WITHOUT ROWID;
