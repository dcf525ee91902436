-- Format 6 to format 7. Nothing that is stored changes its value or its meaning.

-- The planner's answers to the import's questions, as JSON, by the headers of the file.
CREATE TABLE layouts (headers TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;
