-- Format 7 to format 8. Nothing that is stored changes its value or its meaning.

-- The days that a draft's calendar gave to people, so that a later calendar can cancel them. The
-- log does not hold them, since no undo calls a file back.
CREATE TABLE drafts_sent (
    date TEXT NOT NULL,
    name TEXT NOT NULL,
    PRIMARY KEY (date, name)
) STRICT, WITHOUT ROWID;
