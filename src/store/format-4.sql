-- Format 3 to format 4. Nothing that is stored changes its value or its meaning.

-- Her first terms. `also` is a JSON list of services, and a NULL number is the department's.
ALTER TABLE people ADD COLUMN also TEXT NOT NULL DEFAULT '[]';
ALTER TABLE people ADD COLUMN shifts INTEGER CHECK (shifts BETWEEN 0 AND 31);
ALTER TABLE people ADD COLUMN max_listed INTEGER CHECK (max_listed BETWEEN 0 AND 31);
ALTER TABLE people ADD COLUMN max_weekends INTEGER CHECK (max_weekends BETWEEN 0 AND 31);

-- Her terms from a date on, with the columns of `people`.
CREATE TABLE terms (
    name TEXT, first TEXT,
    service TEXT NOT NULL, fte REAL NOT NULL CHECK (fte > 0 AND fte <= 1), days TEXT,
    also TEXT NOT NULL,
    shifts INTEGER CHECK (shifts BETWEEN 0 AND 31),
    max_listed INTEGER CHECK (max_listed BETWEEN 0 AND 31),
    max_weekends INTEGER CHECK (max_weekends BETWEEN 0 AND 31),
    PRIMARY KEY (name, first)
) STRICT, WITHOUT ROWID;

-- A JSON list of the places that wait for a stand-in, each with its `name` and `role`.
ALTER TABLE crews ADD COLUMN left_open TEXT NOT NULL DEFAULT '[]';

-- In these three, `value` is the JSON that the log holds for the same fact.
CREATE TABLE wishes (name TEXT, date TEXT, value TEXT NOT NULL, PRIMARY KEY (name, date)) STRICT, WITHOUT ROWID;
CREATE TABLE pins (name TEXT, date TEXT, value TEXT NOT NULL, PRIMARY KEY (name, date)) STRICT, WITHOUT ROWID;
-- `date` is the first of the month.
CREATE TABLE owed (name TEXT, date TEXT, value TEXT NOT NULL, PRIMARY KEY (name, date)) STRICT, WITHOUT ROWID;
