-- Format 2 to format 3. Nothing that is stored changes its value or its meaning.

-- The most rooms running at once in the day's bookings.
ALTER TABLE history ADD COLUMN rooms INTEGER CHECK (rooms BETWEEN 0 AND 2000);
