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
