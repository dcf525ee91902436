-- Format 8 to format 9. Nothing that is stored changes its value or its meaning.

-- Those on duty who cover an absence, as JSON.
ALTER TABLE crews ADD COLUMN covers TEXT NOT NULL DEFAULT '[]';

-- The names of a draft as it stood when it was last changed by hand, as JSON.
CREATE TABLE drafts (
    service TEXT, date TEXT, value TEXT NOT NULL,
    PRIMARY KEY (service, date)
) STRICT, WITHOUT ROWID;

-- At most one row: the costs that were last adopted, and those that they lean on, as JSON.
CREATE TABLE adoption (
    only_row INTEGER PRIMARY KEY CHECK (only_row = 1), value TEXT NOT NULL
) STRICT;

-- One row: what tells this department's calendar events from another's. Events that may have been
-- sent already keep their identifiers, so it applies only after `unmarked_until`. An older file is
-- read through a migrated copy, so its mark must be the same each time.
CREATE TABLE identity (mark TEXT NOT NULL, unmarked_until TEXT) STRICT;
INSERT INTO identity SELECT
    coalesce((SELECT time || who || summary FROM log ORDER BY id LIMIT 1), hex(randomblob(16))),
    (SELECT max(date) FROM (SELECT date FROM crews UNION ALL SELECT date FROM drafts_sent));
