//! Who is where on a day, by what is saved. Advice that was not saved is on no sheet.

use std::iter;

use super::CallEntry;
use super::day_state::ServiceDayState;
use super::report::StaffingSource;
use crate::department::{CallIn, Result};
use crate::export::call_sheet::{CallSheet, SaveStatus, ServiceSection, SheetLine, SheetRole};
use crate::model::calendar::add_days;
use crate::model::{CallWarning, Date, HeadCounts, PersonId, ServiceId};

struct SheetEntry {
    name: Option<PersonId>,
    role: SheetRole,
    home: ServiceId,
    service: ServiceId,
}

impl CallIn<'_> {
    pub fn call_sheet(&self, date: Date) -> Result<CallSheet> {
        let entries: Vec<CallEntry> = self.stored_entries(date);
        let mut sheet_entries = Vec::new();
        let mut services = Vec::new();
        for entry in &entries {
            let state = self.day_state(date, entry)?;
            // A draft of a past day is what would have been advised, and not who was there.
            if date >= self.today || state.source != StaffingSource::Draft {
                sheet_entries.extend(self.sheet_entries(&state, date));
            }
            services.push(ServiceSection {
                // Further ahead, the schedule is still filling.
                booking: state
                    .booking()
                    .filter(|_| state.saved.is_some() || date <= add_days(self.today, 1)),
                status: status(&state),
                lines: Vec::new(),
                service: state.service,
            });
        }
        sheet_entries.sort_by_key(|entry| (entry.role, entry.home != entry.service));
        for section in &mut services {
            let here = sheet_entries
                .iter()
                .filter(|entry| entry.service == section.service);
            section.lines = lines(&Vec::from_iter(here));
        }
        Ok(CallSheet { date, services })
    }

    fn sheet_entries(&self, state: &ServiceDayState, date: Date) -> Vec<SheetEntry> {
        let called = state.saved.map_or(0, HeadCounts::called_backups) as usize;
        let backups = &state.backups;
        let (phoned, others) = backups
            .willing
            .split_at(backups.phoned.min(backups.willing.len()));
        let unnamed_calls = called.saturating_sub(phoned.len());
        // Where only the number called is known, nobody is named for it.
        let waiting = others.iter().enumerate();
        let waiting = waiting.filter(|(index, name)| name.is_some() || *index >= unnamed_calls);
        let open = state.vacancies();

        let mut people = Vec::from_iter(
            state
                .on_duty()
                .map(|name| (name.cloned(), SheetRole::OnDuty)),
        );
        people.extend(phoned.iter().map(|name| (name.clone(), SheetRole::Called)));
        people.extend(iter::repeat_n((None, SheetRole::Called), unnamed_calls));
        people.extend(
            backups
                .from_outside
                .iter()
                .map(|name| (Some(name.clone()), SheetRole::FromOutside)),
        );
        people.extend(waiting.map(|(_, name)| (name.clone(), SheetRole::Backup)));
        people.extend(
            backups
                .declined
                .iter()
                .map(|name| (Some(name.clone()), SheetRole::Declined)),
        );
        people.extend(iter::repeat_n((None, SheetRole::Open), open as usize));

        let mut loans = self.records.loans(&state.service, date).to_vec();
        let entry = |(name, role): (Option<PersonId>, SheetRole)| {
            let index = loans
                .iter()
                .position(|loan| loan.name == name && role <= SheetRole::Called);
            SheetEntry {
                name,
                role,
                home: state.service.clone(),
                service: index.map_or(state.service.clone(), |index| loans.remove(index).to),
            }
        };
        people.into_iter().map(entry).collect()
    }
}

impl CallSheet {
    pub(in crate::department) fn warning(&self) -> Option<CallWarning> {
        let services = Vec::from_iter(self.undecided().map(|section| section.service.clone()));
        (!services.is_empty()).then_some(CallWarning::SheetUndecided(services))
    }
}

fn status(state: &ServiceDayState) -> SaveStatus {
    match state.saved {
        None => SaveStatus::NotSaved,
        Some(_) if state.is_settled => SaveStatus::Saved,
        Some(_) => SaveStatus::OutOfDate,
    }
}

/// Those who have no names and are otherwise alike share a line.
fn lines(sheet_entries: &[&SheetEntry]) -> Vec<SheetLine> {
    let are_alike = |one: &&SheetEntry, next: &&SheetEntry| {
        one.name == next.name && one.role == next.role && one.home == next.home
    };
    let line = |sheet_entries: &[&SheetEntry]| {
        let SheetEntry {
            name,
            role,
            home,
            service,
        } = sheet_entries[0];
        SheetLine {
            name: name.clone(),
            people: sheet_entries.len() as u32,
            role: *role,
            moved_from: (home != service).then(|| home.clone()),
        }
    };
    sheet_entries.chunk_by(are_alike).map(line).collect()
}
