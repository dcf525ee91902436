use clap::ValueEnum;
use derive_more::Display;

use crate::import::choices::{WordMeaning, as_typed};
use crate::import::field::Field;
use crate::import::limits::LONGEST_TURNOVER_MINUTES;
use crate::model::format::commas;

/// Why an option's value cannot be read. Its words end a sentence that has named the option.
#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum BadOption {
    #[display("write FIELD=COLUMN, such as date=\"Op Day\"")]
    NotAMapping,
    #[display("the fields are {}", commas(Field::all()))]
    NoSuchField,
    #[display(
        "write WORD=SENSE, such as \"OR day=skip\". The senses are {}",
        commas(WordMeaning::value_variants().iter().map(as_typed))
    )]
    NotAMeaning,
    #[display("a service needs a name")]
    NamelessService,
    #[display("write FROM=TO, such as Urology=General")]
    NotAMerger,
    #[display("write minutes from 0 to {LONGEST_TURNOVER_MINUTES}")]
    NotATurnover,
}

impl std::error::Error for BadOption {}
