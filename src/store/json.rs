//! Columns that hold JSON.

use std::io::{BufReader, BufWriter};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use rusqlite::Result;
use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ValueRef};
use serde::de::DeserializeOwned;

/// Higher levels slow a large import, and gain little.
const COMPRESSION: Compression = Compression::new(2);

pub struct Json<T>(pub T);

impl<T: DeserializeOwned> FromSql for Json<T> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        serde_json::from_str(value.as_str()?)
            .map(Self)
            .map_err(FromSqlError::other)
    }
}

pub fn json(value: &impl serde::Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(|error| unwritable(error.into()))
}

pub struct Compressed<T>(pub T);

impl<T: DeserializeOwned> FromSql for Compressed<T> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let text = BufReader::new(ZlibDecoder::new(value.as_blob()?));
        serde_json::from_reader(text)
            .map(Self)
            .map_err(FromSqlError::other)
    }
}

pub fn compressed(value: &impl serde::Serialize) -> Result<Vec<u8>> {
    let write = || {
        let mut text = BufWriter::new(ZlibEncoder::new(Vec::new(), COMPRESSION));
        serde_json::to_writer(&mut text, value)?;
        text.into_inner()?.finish()
    };
    write().map_err(unwritable)
}

fn unwritable(error: std::io::Error) -> rusqlite::Error {
    rusqlite::Error::ToSqlConversionFailure(error.into())
}
