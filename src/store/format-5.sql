-- Format 4 to format 5. Nothing that is stored changes its value or its meaning.

-- JSON lists of names: those of the list who could not come, and those who came without being on it.
ALTER TABLE crews ADD COLUMN declined TEXT NOT NULL DEFAULT '[]';
ALTER TABLE crews ADD COLUMN from_outside TEXT NOT NULL DEFAULT '[]';

-- In these two, `value` is the JSON that the log holds for the same fact.
-- A saved call's moves, and the people that it counted on.
CREATE TABLE calls (service TEXT, date TEXT, value TEXT NOT NULL, PRIMARY KEY (service, date)) STRICT, WITHOUT ROWID;
-- Typical hours, the day of closing, or what the service became.
CREATE TABLE services (service TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;
