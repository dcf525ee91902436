//! What a table leaves over or leaves to a guess, whatever its kind.

use super::reader::TableReader;
use crate::import::answers::Answer;
use crate::import::cell::{Cell, CellColumn};
use crate::import::field::Field;
use crate::import::layout::UnusedColumn;
use crate::import::message::TableWarning;
use crate::model::text;

/// The columns whose text is stored.
const NAMES: [Field; 3] = [Field::Service, Field::Name, Field::Holiday];

pub fn add(reader: &mut TableReader) {
    warn_of_leftovers(reader);
    warn_of_guessed_encoding(reader);
}

fn warn_of_leftovers(reader: &mut TableReader) {
    let layout = &reader.table.layout;
    let named =
        |unused: &UnusedColumn| (text::clean(&layout.names[unused.column]), unused.looks_like);
    let columns = Vec::from_iter(layout.leftovers.iter().map(named));
    if !columns.is_empty() {
        let front_end = reader.front_end();
        reader
            .report
            .warn(TableWarning::ColumnsUnused { columns, front_end });
    }
}

/// Only where a stored name depends on the guess.
fn warn_of_guessed_encoding(reader: &mut TableReader) {
    let Some(dialect) = reader.table.dialect else {
        return;
    };
    if let Some(name) = reader.report.options.encoding.clone() {
        reader.memory.note_given(Answer::Encoding(name));
    }
    if !dialect.is_encoding_guessed {
        return;
    }
    let columns = NAMES.into_iter().filter_map(|field| reader.column(field));
    let mut names = columns.flat_map(CellColumn::iter).filter_map(Cell::as_text);
    if let Some(sample) = names.find(|name| !name.is_ascii()) {
        reader.report.warn(TableWarning::EncodingGuessed {
            encoding: dialect.encoding.name(),
            sample: text::clean(sample),
            front_end: reader.front_end(),
        });
    }
}
