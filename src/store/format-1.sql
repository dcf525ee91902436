-- Format 1. Dates are ISO text, and NULL is unknown.
CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;

CREATE TABLE history (
    service TEXT, date TEXT,
    booked_hours REAL CHECK (booked_hours BETWEEN 0 AND 10000),
    actual_hours REAL CHECK (actual_hours BETWEEN 0 AND 10000),
    regular INTEGER CHECK (regular BETWEEN 0 AND 2000),
    on_call INTEGER CHECK (on_call BETWEEN 0 AND 2000),
    called INTEGER CHECK (called BETWEEN 0 AND 2000),
    recommended INTEGER CHECK (recommended BETWEEN 0 AND 2000),
    PRIMARY KEY (service, date)
) STRICT, WITHOUT ROWID;

CREATE TABLE availability (
    service TEXT, date TEXT,
    available INTEGER NOT NULL CHECK (available BETWEEN 0 AND 2000),
    PRIMARY KEY (service, date)
) STRICT, WITHOUT ROWID;

CREATE TABLE overrides (
    service TEXT, date TEXT,
    regular INTEGER NOT NULL CHECK (regular BETWEEN 0 AND 2000),
    on_call INTEGER NOT NULL CHECK (on_call BETWEEN 0 AND 2000),
    reason TEXT NOT NULL,
    PRIMARY KEY (service, date)
) STRICT, WITHOUT ROWID;

-- The solver's numbers when the month was published. Overrides lie on top of them.
CREATE TABLE published (
    service TEXT, date TEXT,
    regular INTEGER NOT NULL CHECK (regular BETWEEN 0 AND 2000),
    on_call INTEGER NOT NULL CHECK (on_call BETWEEN 0 AND 2000),
    PRIMARY KEY (service, date)
) STRICT, WITHOUT ROWID;

-- Each is a JSON list of names. `came` is NULL until the day's call is saved.
CREATE TABLE crews (
    service TEXT, date TEXT, regular TEXT NOT NULL, on_call TEXT NOT NULL, came TEXT,
    PRIMARY KEY (service, date)
) STRICT, WITHOUT ROWID;

-- A NULL name makes a built-in holiday a working day.
CREATE TABLE holidays (date TEXT PRIMARY KEY, name TEXT) STRICT, WITHOUT ROWID;

CREATE TABLE people (
    name TEXT PRIMARY KEY, service TEXT NOT NULL, fte REAL NOT NULL CHECK (fte > 0 AND fte <= 1), days TEXT
) STRICT, WITHOUT ROWID;

CREATE TABLE leave (name TEXT, first TEXT, last TEXT, PRIMARY KEY (name, first, last)) STRICT, WITHOUT ROWID;

CREATE TABLE aliases (name TEXT PRIMARY KEY, service TEXT NOT NULL) STRICT, WITHOUT ROWID;

CREATE TABLE log (
    id INTEGER PRIMARY KEY, time TEXT NOT NULL, who TEXT NOT NULL,
    summary TEXT NOT NULL, old TEXT NOT NULL, new TEXT NOT NULL, reason TEXT NOT NULL,
    undoes INTEGER REFERENCES log
) STRICT;

-- The facts that each change replaced and set, as JSON. They are read only to undo it.
CREATE TABLE log_facts (id INTEGER PRIMARY KEY REFERENCES log, old TEXT NOT NULL, new TEXT NOT NULL) STRICT;
