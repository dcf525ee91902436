//! A sheet as one kind of table would have it: the best column for each of its fields.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::claims::{Basis, ColumnClaim, Fit};
use super::evidence::{Candidate, Evidence};
use super::wanted::Wanted;
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::headers::{Strength, VAGUE, Word};
use crate::import::layout::{GridLayout, JoinedColumns, TimePair};
use crate::import::options::ImportOptions;

/// Headers of dates and hours that differ by a mere qualifier are too close to choose between.
const A_QUALIFIER: Strength = 3;

pub struct Reading {
    pub kind: FileKind,
    pub claims: BTreeMap<Field, ColumnClaim>,
    pub contest: Option<Contest>,
    pub grid: Option<GridLayout>,
    pub joined: Option<JoinedColumns>,
    pub spare_times: Option<TimePair>,
    pub is_banded: bool,
    /// Also the columns that the planner named for another kind's fields.
    reserved: Vec<usize>,
}

/// A field to which several columns have as good a claim.
#[derive(Clone)]
pub struct Contest {
    pub field: Field,
    pub columns: Vec<usize>,
}

impl Reading {
    pub fn new(kind: FileKind, evidence: &Evidence, options: &ImportOptions) -> Self {
        let may_have_bands = matches!(kind, FileKind::History | FileKind::Cases | FileKind::Roster);
        let mut reading = Self {
            kind,
            claims: BTreeMap::new(),
            contest: None,
            grid: None,
            joined: None,
            spare_times: None,
            is_banded: evidence.is_banded && may_have_bands,
            reserved: Vec::new(),
        };
        reading.take_named_columns(evidence, options);
        reading
    }

    fn take_named_columns(&mut self, evidence: &Evidence, options: &ImportOptions) {
        for (field, typed) in options.named_columns() {
            let Some(column) = evidence.column_called(typed) else {
                continue;
            };
            self.reserved.push(column);
            if Wanted::by(self.kind).includes(field) {
                let claim = ColumnClaim {
                    column,
                    strength: Strength::MAX,
                    basis: Basis::Told,
                };
                self.claims.insert(field, claim);
            }
        }
    }

    /// The strongest first. A column holds one field at most.
    pub fn grant_claims(&mut self, evidence: &Evidence, options: &ImportOptions) {
        let mut claims = Vec::new();
        for field in Wanted::by(self.kind).fields() {
            if self.is_open(field, options) {
                let own = self
                    .unused(evidence)
                    .filter_map(|own| own.claim(field, self.kind));
                claims.extend(own.map(|claim| (field, claim)));
            }
        }
        if options.service.is_some() {
            claims.retain(|(field, own)| *field != Field::Service || own.basis != Basis::Values);
        }
        claims.sort_by_key(|(_, claim)| Reverse(claim.strength));
        for &(field, claim) in &claims {
            if !self.claims.contains_key(&field) && !self.uses(claim.column) {
                self.claims.insert(field, claim);
            }
        }
        for (field, rival) in claims {
            if self.is_too_close(field, rival, evidence) {
                self.contest(field, self.claims[&field].column, rival.column);
            }
        }
    }

    fn is_too_close(&self, field: Field, rival: ColumnClaim, evidence: &Evidence) -> bool {
        let Some(holder) = self.claims.get(&field) else {
            return false;
        };
        let margin = match field {
            Field::Date | Field::Booked | Field::Actual => A_QUALIFIER,
            // Either will do for these, or they are too seldom missed to ask.
            Field::Weekday | Field::Reason | Field::Length | Field::Holiday => return false,
            _ if field.is_case_detail() => return false,
            _ => 0,
        };
        !self.uses(rival.column)
            && rival.basis != Basis::Contradicted
            && rival.strength.saturating_add(margin) >= holder.strength
            && !evidence.columns[rival.column].profile.is_empty()
            && !evidence.hold_the_same(holder.column, rival.column)
    }

    /// Only the first contested field is kept: its answer may settle the others.
    pub fn contest(&mut self, field: Field, holder: usize, rival: usize) {
        let contest = self.contest.get_or_insert(Contest {
            field,
            columns: vec![holder],
        });
        if contest.field == field && !contest.columns.contains(&rival) {
            contest.columns.push(rival);
        }
    }

    /// `Name` beside `Surname` is her first name, unless it has both.
    pub fn join_name(&mut self, evidence: &Evidence) {
        let first = self.column(Field::FirstName);
        let last = self.column(Field::LastName);
        let is_one_word = |claim: &&ColumnClaim| {
            let profile = &evidence.columns[claim.column].profile;
            let single = profile.words_that(|name| !name.contains(' '));
            claim.basis != Basis::Told && profile.mostly(single) && !profile.mostly(profile.staff)
        };
        // Beside her two names, another column of people may be of those who cover for her.
        let is_headed = |claim: &&ColumnClaim| claim.basis != Basis::Values;
        let name = self.claims.get(&Field::Name).filter(is_headed);
        let part = name.filter(is_one_word).map(|claim| claim.column);
        let is_whole = name.is_some() && part.is_none();
        self.claims.remove(&Field::FirstName);
        self.claims.remove(&Field::LastName);
        if let Some((first, last)) = first.or(part).zip(last.or(part))
            && first != last
            && !is_whole
        {
            self.join(Field::Name, vec![first, last], " ");
        }
    }

    fn join(&mut self, field: Field, columns: Vec<usize>, mark: &'static str) {
        self.claims.remove(&field);
        self.contest.take_if(|contest| contest.field == field);
        self.joined = Some(JoinedColumns {
            field,
            columns,
            mark,
        });
    }

    /// Where no header names it: a year, a month and a day, or else the only column of dates.
    pub fn find_date(&mut self, evidence: &Evidence, options: &ImportOptions) {
        let is_dated = |claim: &ColumnClaim| evidence.columns[claim.column].profile.is_dates();
        let moments = [Field::Start, Field::StartDate, Field::ScheduledStart];
        let has_stamps = moments
            .iter()
            .filter_map(|own| self.claims.get(own))
            .any(is_dated);
        let is_about_people = matches!(
            self.kind,
            FileKind::People | FileKind::Leave | FileKind::Wishes
        );
        if self.has(Field::Date) || has_stamps || is_about_people || options.maps(Field::Date) {
            return;
        }
        let part = |word| {
            let is_it =
                |own: &&Candidate| own.phrase.is_known() && own.phrase.is_within(&[&[word]]);
            Some(self.unused(evidence).find(is_it)?.index)
        };
        let parts: Option<Vec<usize>> = [Word::Year, Word::Month, Word::Day]
            .into_iter()
            .map(part)
            .collect();
        if let Some(columns) = parts.filter(|_| self.joined.is_none()) {
            return self.join(Field::Date, columns, "-");
        }
        let dated = evidence
            .columns
            .iter()
            .filter(|own| own.profile.is_surely_dates());
        if let [only] = Vec::from_iter(dated)[..]
            && !self.uses(only.index)
            && (only.phrase.known_words() == 0 || only.phrase.proposes(Field::Date).is_some())
        {
            let claim = ColumnClaim {
                column: only.index,
                strength: VAGUE,
                basis: Basis::Values,
            };
            self.claims.insert(Field::Date, claim);
        }
    }

    /// "Date scheduled" may be the day of the booking, where another column has other dates.
    pub fn doubt_scheduled_date(&mut self, evidence: &Evidence) {
        let is_scheduled = |&column: &usize| evidence.columns[column].phrase.has(Word::Scheduled);
        let Some(held) = self.column(Field::Date).filter(is_scheduled) else {
            return;
        };
        let is_a_rival = |own: &&Candidate| {
            own.phrase.proposes(Field::Date).is_some()
                && own.profile.is_dates()
                && !evidence.hold_the_same(held, own.index)
        };
        let rival = self.unused(evidence).find(is_a_rival);
        if let Some(rival) = rival.filter(|_| !self.is_told(Field::Date)) {
            self.contest(Field::Date, held, rival.index);
        }
    }

    /// Whether nothing has been said or found of it yet.
    pub fn is_open(&self, field: Field, options: &ImportOptions) -> bool {
        !self.claims.contains_key(&field) && !options.ignores(field)
    }

    pub fn column(&self, field: Field) -> Option<usize> {
        Some(self.claims.get(&field)?.column)
    }

    pub fn is_told(&self, field: Field) -> bool {
        self.claims
            .get(&field)
            .is_some_and(|claim| claim.basis == Basis::Told)
    }

    /// Whether its header leaves no doubt which column holds the field.
    pub fn is_sure_of(&self, field: Field) -> bool {
        let is_contested = self.contest.as_ref().is_some_and(|own| own.field == field);
        let claim = self.claims.get(&field);
        !is_contested && claim.is_some_and(|own| matches!(own.basis, Basis::Told | Basis::Header))
    }

    /// In whatever way.
    pub fn has(&self, field: Field) -> bool {
        self.claims.contains_key(&field)
            || self
                .grid
                .iter()
                .flat_map(GridLayout::fields)
                .any(|own| own == field)
            || self
                .joined
                .as_ref()
                .is_some_and(|joined| joined.field == field)
            || (self.is_banded && field == Field::Date)
    }

    pub fn has_any(&self, fields: &[Field]) -> bool {
        fields.iter().any(|&field| self.has(field))
    }

    pub fn uses(&self, column: usize) -> bool {
        let is_spare = |spare: TimePair| spare.start == column || spare.end == column;
        self.reserved.contains(&column)
            || self.claims.values().any(|claim| claim.column == column)
            || self
                .joined
                .iter()
                .any(|joined| joined.columns.contains(&column))
            || self.spare_times.is_some_and(is_spare)
            || self
                .grid
                .as_ref()
                .is_some_and(|grid| grid.has_column(column))
    }

    pub fn unused<'e>(&self, evidence: &'e Evidence) -> impl Iterator<Item = &'e Candidate> {
        evidence.columns.iter().filter(|own| !self.uses(own.index))
    }

    /// The unused columns that have values, and ones that the field could have.
    pub fn fitting<'e>(
        &self,
        field: Field,
        evidence: &'e Evidence,
    ) -> impl Iterator<Item = &'e Candidate> {
        self.unused(evidence).filter(move |own| {
            !own.profile.is_empty() && own.fit(field, self.kind) != Fit::Disagrees
        })
    }

    /// The column of a spell's first days.
    pub fn first_days(&self) -> Option<usize> {
        let fields = [Field::StartDate, Field::Start, Field::Date];
        fields.into_iter().find_map(|field| self.column(field))
    }

    /// An unused column that could be its last days, though its header does not say so.
    pub fn later_dates(&self, evidence: &Evidence) -> Option<usize> {
        let start = &evidence.columns[self.first_days()?];
        let may_be_an_end = |own: &&Candidate| {
            own.profile.is_surely_dates()
                && own.profile.first_date >= start.profile.first_date
                && !own
                    .phrase
                    .has_any(&[Word::Foreign, Word::Approval, Word::Request])
                && !evidence.hold_the_same(start.index, own.index)
        };
        Some(self.unused(evidence).find(may_be_an_end)?.index)
    }

    /// The first group of needed fields of which it has none.
    pub fn lacks(&self, options: &ImportOptions) -> Option<&'static [Field]> {
        let is_given = |group: &[Field]| group == [Field::Service] && options.service.is_some();
        let mut needed = Wanted::by(self.kind).needed.iter().copied();
        let lacks_start =
            self.kind == FileKind::Cases && self.has(Field::End) && !self.has(Field::Start);
        needed
            .find(|group| !self.has_any(group) && !is_given(group))
            .or(lacks_start.then_some(&[Field::Start]))
    }
}
