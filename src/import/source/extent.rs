//! A small workbook can claim a sheet that no memory would hold.

use crate::import::limits::{MAX_CELLS, MAX_COLUMNS};
use crate::import::message::FileError;

pub fn check_extent(rows: u64, columns: u64) -> Result<(), FileError> {
    if rows.saturating_mul(columns) > MAX_CELLS || columns > MAX_COLUMNS {
        return Err(FileError::SheetTooLarge { rows, columns });
    }
    Ok(())
}
