//! What the planner can tell the importer when a file does not say.

use clap::Args;

use super::choices::{DateOrder, Kind, Unit};
use super::field::Field;
use super::meaning;
use crate::model::duration::DecimalMark;
use crate::model::{format, text};

#[derive(Clone, Debug, Default, Args)]
pub struct Options {
    /// Say which column holds a field, by its header or its letter; FIELD= ignores the field
    #[arg(long, value_name = "FIELD=COLUMN", value_parser = mapping)]
    pub map: Vec<(Field, String)>,
    /// The service of a table that has no service column
    #[arg(long, value_name = "NAME", value_parser = name)]
    pub service: Option<String>,
    /// Count one service towards another, now and in later imports
    #[arg(long, value_name = "FROM=TO", value_parser = Options::parse_merger)]
    pub merge_service: Vec<(String, String)>,
    /// How to read 03/04/2025
    #[arg(long)]
    pub date_order: Option<DateOrder>,
    /// The unit of durations whose header gives none
    #[arg(long)]
    pub unit: Option<Unit>,
    /// How to read 1,250 where the column does not tell
    #[arg(long)]
    pub decimal: Option<DecimalMark>,
    /// The kind of table, where its header does not tell
    #[arg(long)]
    pub kind: Option<Kind>,
    /// The encoding of a text file, such as windows-1250, where the guess is wrong
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Read only this sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Minutes added to each case of a case log
    #[arg(long, value_name = "MINUTES", default_value = "0", value_parser = Options::parse_turnover)]
    pub turnover: f64,
    /// The day on which a forward schedule was made [default: today]
    #[arg(long, value_name = "DATE")]
    pub as_of: Option<String>,
    /// Store the good rows, and say how many bad ones were left
    #[arg(long)]
    pub skip_bad_rows: bool,
}

fn mapping(text: &str) -> Result<(Field, String), String> {
    let (field, column) = text
        .split_once('=')
        .ok_or("write FIELD=COLUMN, such as date=\"Op Day\"")?;
    let field = meaning::field_named(field)
        .ok_or_else(|| format!("the fields are {}", format::commas(Field::all())))?;
    Ok((field, column.trim().to_owned()))
}

fn name(text: &str) -> Result<String, String> {
    Some(text::clean(text))
        .filter(|name| !name.is_empty())
        .ok_or_else(|| "a service needs a name".to_owned())
}

impl Options {
    pub fn parse_merger(text: &str) -> Result<(String, String), String> {
        let (from, to) = text
            .split_once('=')
            .ok_or("write FROM=TO, such as Urology=General")?;
        Ok((name(from)?, name(to)?))
    }

    pub fn parse_turnover(text: &str) -> Result<f64, String> {
        let minutes = DecimalMark::BOTH
            .into_iter()
            .find_map(|mark| mark.number(text.trim()));
        minutes
            .filter(|minutes| (0.0..=240.0).contains(minutes))
            .ok_or_else(|| "write minutes from 0 to 240".to_owned())
    }
}
