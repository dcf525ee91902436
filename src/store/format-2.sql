-- Format 1 to format 2. Nothing that is stored changes its value or its meaning.

-- `tell` and `corrected` are JSON lists of sentences.
ALTER TABLE log ADD COLUMN redoes INTEGER REFERENCES log;
ALTER TABLE log ADD COLUMN tell TEXT NOT NULL DEFAULT '[]';
ALTER TABLE log ADD COLUMN corrected TEXT NOT NULL DEFAULT '[]';

ALTER TABLE published ADD COLUMN expected_cost REAL;

-- A person's first and last days. NULL is no limit.
ALTER TABLE people ADD COLUMN starts TEXT;
ALTER TABLE people ADD COLUMN ends TEXT;

-- A paid rate from a date on. Before its first date, the row of `settings` applies.
CREATE TABLE rates (key TEXT, first TEXT, value TEXT NOT NULL, PRIMARY KEY (key, first)) STRICT, WITHOUT ROWID;

-- What a day held when it was looked at on `as_of`.
CREATE TABLE bookings (
    service TEXT, date TEXT, as_of TEXT,
    booked_hours REAL NOT NULL CHECK (booked_hours BETWEEN 0 AND 10000),
    rooms INTEGER CHECK (rooms BETWEEN 0 AND 2000),
    PRIMARY KEY (service, date, as_of)
) STRICT, WITHOUT ROWID;
