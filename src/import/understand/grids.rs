//! Tables whose headers are data: services, dates or people across the top.

use std::collections::BTreeMap;

use super::claims::{Basis, Fit};
use super::evidence::{Candidate, Evidence};
use super::labelled::{LabelledColumns, figure_named_by, labelled, whole_phrase};
use super::reading::Reading;
use super::wanted::{DAILY_FIGURES, HOURS};
use crate::import::choices::{FileKind, GridContents};
use crate::import::field::Field;
use crate::import::headers::{TimeHeader, Word};
use crate::import::layout::{GridGroup, GridLayout};
use crate::import::non_data_rows::is_total;
use crate::import::options::ImportOptions;
use crate::import::written_time::WrittenTime;
use crate::model::text;

/// Columns beside a grid that hold figures, and are no service.
const OF_NO_SERVICE: &[Word] = {
    use Word::*;
    &[
        Year, Month, Week, Day, Number, Note, Total, Hours, Minutes, Holiday,
    ]
};

pub fn find(reading: &mut Reading, evidence: &Evidence, options: &ImportOptions) {
    let grid = match (reading.kind, options.cells) {
        (FileKind::History, Some(GridContents::Booked)) => {
            of_figures(reading, evidence, Field::Booked)
        }
        (FileKind::History, Some(GridContents::Actual)) => {
            of_figures(reading, evidence, Field::Actual)
        }
        (FileKind::History, _) => of_labelled_figures(reading, evidence, options),
        (FileKind::Availability, _) => of_figures(reading, evidence, Field::Available),
        (FileKind::Leave, _) => of_leave(reading, evidence),
        _ => None,
    };
    if let Some(grid) = &grid {
        let fields = Vec::from_iter(grid.fields());
        let stays = |field: &Field, column| !fields.contains(field) && !grid.has_column(column);
        reading
            .claims
            .retain(|field, claim| stays(field, claim.column));
        reading
            .contest
            .take_if(|contest| fields.contains(&contest.field));
    }
    reading.grid = grid;
}

/// Dates down and services across, or the other way round.
fn of_figures(reading: &Reading, evidence: &Evidence, field: Field) -> Option<GridLayout> {
    if reading.has(field) {
        return None;
    }
    match (reading.has(Field::Date), reading.has(Field::Service)) {
        (true, false) => {
            let services = reading
                .unused(evidence)
                .filter(|own| may_be_a_service(own, evidence));
            grid(Field::Service, field, services)
        }
        (false, _) => grid(Field::Date, field, dated(reading, evidence)),
        (true, true) => None,
    }
}

fn may_be_a_service(column: &Candidate, evidence: &Evidence) -> bool {
    let Candidate {
        name,
        phrase,
        profile,
        ..
    } = column;
    let is_something_else = phrase.is_known() && phrase.is_within(&[OF_NO_SERVICE]);
    evidence.known.is_service(name)
        || (profile.mostly(profile.durations)
            && !name.is_empty()
            && !is_something_else
            && figure_named_by(phrase).is_none())
}

/// Names down and dates across, or the other way round.
fn of_leave(reading: &Reading, evidence: &Evidence) -> Option<GridLayout> {
    if reading.has(Field::Name) && !reading.has_any(&[Field::Date, Field::End]) {
        return grid(Field::Date, Field::Reason, dated(reading, evidence));
    }
    let is_staff = |own: &&Candidate| evidence.known.staff.meant_by(&own.name).is_some();
    if reading.has(Field::Name) || !evidence.columns.iter().any(|own| is_staff(&own)) {
        return None;
    }
    // A name that is not on the staff list must make bad rows, and not be dropped.
    let is_person =
        |own: &&Candidate| is_staff(own) || (!own.name.is_empty() && !own.phrase.is_known());
    grid(
        Field::Name,
        Field::Reason,
        evidence.columns.iter().filter(is_person),
    )
}

fn dated<'e>(reading: &Reading, evidence: &'e Evidence) -> impl Iterator<Item = &'e Candidate> {
    let is_told = |column| {
        let mut claims = reading.claims.values();
        claims.any(|claim| claim.column == column && claim.basis == Basis::Told)
    };
    let columns = evidence.columns.iter();
    columns.filter(move |own| WrittenTime::is_date(&own.name) && !is_told(own.index))
}

fn grid<'e>(
    across: Field,
    field: Field,
    columns: impl Iterator<Item = &'e Candidate>,
) -> Option<GridLayout> {
    let groups = columns
        .filter(|own| !is_total(&own.name))
        .map(|own| GridGroup {
            label: own.name.clone(),
            columns: BTreeMap::from([(field, own.index)]),
        });
    GridLayout::new(across, groups.collect())
}

/// Each service's figures side by side, under headers that name both.
fn of_labelled_figures(
    reading: &Reading,
    evidence: &Evidence,
    options: &ImportOptions,
) -> Option<GridLayout> {
    if reading.has(Field::Service) {
        return None;
    }
    let mut groups: BTreeMap<String, GridGroup> = BTreeMap::new();
    for column in &evidence.columns {
        let Some(LabelledColumns { service, field }) = labelled(&column.name) else {
            continue;
        };
        // `Actual OR minutes` and `Scheduled start` name no service, unless there is one so called.
        let whole = whole_phrase(&column.name);
        let is_a_header = whole.is_known()
            && (TimeHeader::of(&whole).is_some() || whole.proposes(field).is_some());
        let is_figures =
            whole.unit().is_some() || column.fit(field, FileKind::History) == Fit::Agrees;
        if !evidence.known.is_service(service) && (is_a_header || !is_figures) {
            continue;
        }
        let group = groups.entry(text::fold(service)).or_insert(GridGroup {
            label: service.to_owned(),
            columns: BTreeMap::new(),
        });
        if !options.ignores(field) {
            group.columns.entry(field).or_insert(column.index);
        }
    }
    let has_known = groups.keys().any(|name| evidence.known.is_service(name));
    let is_shared = |field| {
        groups
            .values()
            .filter(|own| own.columns.contains_key(field))
            .count()
            > 1
    };
    let has_both = groups
        .values()
        .any(|own| HOURS.iter().all(|field| own.columns.contains_key(field)));
    let are_alike = has_both || DAILY_FIGURES.iter().any(is_shared);
    let are_services = has_known || (are_alike && options.service.is_none());
    GridLayout::new(Field::Service, groups.into_values().collect()).filter(|_| are_services)
}
