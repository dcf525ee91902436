//! Headers that name a service and a figure together.

use super::wanted::DAILY_FIGURES;
use crate::import::field::Field;
use crate::import::headers::{HeaderPhrase, PLAIN, Word, splits};
use crate::import::non_data_rows::is_total;

/// The words for a figure, as against those of the service beside it.
const OF_A_FIGURE: &[Word] = {
    use Word::*;
    &[
        Booked, Scheduled, Estimated, Actual, Duration, Time, Hours, Minutes, Seconds, Total,
        Regular, Duty, On, Call, Called, In, List, Rooms,
    ]
};

/// In bytes: the longest name of a service, and the words for a figure.
const LONGEST_LABELLED: usize = 120;

/// A header such as `Neuro booked hours`.
pub struct LabelledColumns<'a> {
    pub service: &'a str,
    pub field: Field,
}

/// The figure of a day that a header plainly names.
pub fn figure_named_by(phrase: &HeaderPhrase) -> Option<Field> {
    let is_plain = |&field: &Field| {
        let proposed = phrase.proposes(field);
        proposed.is_some_and(|own| own.strength >= PLAIN)
    };
    DAILY_FIGURES.iter().copied().find(is_plain)
}

/// With all that stands in brackets, which may be the service, as in `Booked (Neuro)`.
pub fn whole_phrase(header: &str) -> HeaderPhrase {
    HeaderPhrase::of(&header.replace(['(', '['], " "))
}

/// By the longest run of words for a figure at either end.
pub fn labelled(header: &str) -> Option<LabelledColumns<'_>> {
    let is_figure = |phrase: &HeaderPhrase| phrase.is_known() && phrase.is_within(&[OF_A_FIGURE]);
    if is_figure(&whole_phrase(header)) {
        return None;
    }
    // Each way to cut it is tried, which a remark of many words is spared.
    if header.len() > LONGEST_LABELLED {
        return None;
    }
    let either_end = splits(header).flat_map(|(left, right)| [(left, right), (right, left)]);
    let readings = either_end.filter_map(|(service, figure)| {
        let phrase = whole_phrase(figure);
        let field = figure_named_by(&phrase).filter(|_| is_figure(&phrase))?;
        let is_a_mark = |c: char| c.is_whitespace() || "_-–:,/()[]".contains(c);
        let service = service.trim_matches(is_a_mark);
        Some(LabelledColumns { service, field })
    });
    let shortest = readings.min_by_key(|reading| reading.service.len())?;
    (!shortest.service.is_empty() && !is_total(shortest.service)).then_some(shortest)
}
