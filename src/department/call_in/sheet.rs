//! Who is where on a day, by what is saved. Advice that was not saved is on no sheet.

use std::iter;

use super::CallEntry;
use super::report::Source;
use super::situation::Situation;
use crate::department::Snapshot;
use crate::error::Result;
use crate::export::call_sheet::{CallSheet, Part, Section, SheetLine, Status};
use crate::model::calendar::add_days;
use crate::model::{CallWarning, Date, HeadCounts, PersonId, ServiceId};

/// Someone, and the service in which she ends up.
struct Seat {
    name: Option<PersonId>,
    part: Part,
    home: ServiceId,
    service: ServiceId,
}

impl Snapshot {
    pub fn call_sheet(&self, date: Date) -> Result<CallSheet> {
        let entries: Vec<CallEntry> = self.stored_entries(date);
        let mut seats = Vec::new();
        let mut services = Vec::new();
        for entry in &entries {
            let own = self.situation(date, entry)?;
            // A draft of a past day is what would have been advised, and not who was there.
            if date >= self.today || own.source != Source::Draft {
                seats.extend(self.seats(&own, date));
            }
            services.push(Section {
                // Further ahead, the schedule is still filling.
                booking: own
                    .booking()
                    .filter(|_| own.saved.is_some() || date <= add_days(self.today, 1)),
                status: status(&own),
                lines: Vec::new(),
                service: own.service,
            });
        }
        seats.sort_by_key(|seat| (seat.part, seat.home != seat.service));
        for section in &mut services {
            let here = seats.iter().filter(|seat| seat.service == section.service);
            section.lines = lines(&Vec::from_iter(here));
        }
        Ok(CallSheet { date, services })
    }

    fn seats(&self, own: &Situation, date: Date) -> Vec<Seat> {
        let called = own.saved.map_or(0, HeadCounts::called_backups) as usize;
        let list = &own.list;
        let (phoned, others) = list.willing.split_at(list.phoned.min(list.willing.len()));
        let unnamed_calls = called.saturating_sub(phoned.len());
        // Where only the number called is known, nobody is named for it.
        let waiting = others.iter().enumerate();
        let waiting = waiting.filter(|(place, name)| name.is_some() || *place >= unnamed_calls);
        let open = own.open_places();

        let mut people = Vec::from_iter(own.on_duty().map(|name| (name.cloned(), Part::OnDuty)));
        people.extend(phoned.iter().map(|name| (name.clone(), Part::Called)));
        people.extend(iter::repeat_n((None, Part::Called), unnamed_calls));
        people.extend(
            list.from_outside
                .iter()
                .map(|name| (Some(name.clone()), Part::FromOutside)),
        );
        people.extend(waiting.map(|(_, name)| (name.clone(), Part::Listed)));
        people.extend(
            list.declined
                .iter()
                .map(|name| (Some(name.clone()), Part::Declined)),
        );
        people.extend(iter::repeat_n((None, Part::Open), open as usize));

        let mut loans = self.records.loans(&own.service, date).to_vec();
        let seat = |(name, part): (Option<PersonId>, Part)| {
            let hers = loans
                .iter()
                .position(|loan| loan.name == name && part <= Part::Called);
            Seat {
                name,
                part,
                home: own.service.clone(),
                service: hers.map_or(own.service.clone(), |place| loans.remove(place).to),
            }
        };
        people.into_iter().map(seat).collect()
    }
}

impl CallSheet {
    /// Names the services that have people, and no call that stands.
    pub(in crate::department) fn warning(&self) -> Option<CallWarning> {
        let services = Vec::from_iter(self.undecided().map(|own| own.service.clone()));
        (!services.is_empty()).then_some(CallWarning::SheetUndecided(services))
    }
}

fn status(own: &Situation) -> Status {
    match own.saved {
        None => Status::NotSaved,
        Some(_) if own.is_settled => Status::Saved,
        Some(_) => Status::OutOfDate,
    }
}

/// Those who have no names and are otherwise alike share a line.
fn lines(seats: &[&Seat]) -> Vec<SheetLine> {
    let are_alike = |one: &&Seat, next: &&Seat| {
        one.name == next.name && one.part == next.part && one.home == next.home
    };
    let line = |seats: &[&Seat]| {
        let Seat {
            name,
            part,
            home,
            service,
        } = seats[0];
        SheetLine {
            name: name.clone(),
            people: seats.len() as u32,
            part: *part,
            moved_from: (home != service).then(|| home.clone()),
        }
    };
    seats.chunk_by(are_alike).map(line).collect()
}
