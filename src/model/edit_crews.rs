//! Changes to stored names that keep a day's crews consistent.

use super::{
    Assignment, ByDate, ByServiceDay, Cover, Crew, Date, Edit, Fact, PersonId, SavedCall,
    ServiceDay, ServiceId, Vacancy,
};

impl Edit {
    pub fn set_crews(&mut self, crews: &ByServiceDay<Crew>) {
        for (service, date, crew) in crews.iter() {
            self.set(Fact::Crew(service.clone(), date, Some(crew.clone())));
        }
    }

    /// Also removes their leave, wishes, pins and contracted days.
    pub fn remove_person(&mut self, name: &PersonId) {
        let records = self.records();
        let wishes = dates_of(records.wishes.get(name));
        let pins = dates_of(records.pins.get(name));
        let months = dates_of(records.contracted.get(name));
        self.set(Fact::Person(name.clone(), None));
        self.set(Fact::Leave(name.clone(), None));
        for date in wishes {
            self.set(Fact::Wish(name.clone(), date, None));
        }
        for date in pins {
            self.set(Fact::Pin(name.clone(), date, None));
        }
        for first in months {
            self.set(Fact::Owed(name.clone(), first, None));
        }
    }

    /// Replaces the person's assignment that day. A service-day without a crew stays without one.
    pub fn assign(&mut self, name: &PersonId, date: Date, assignment: &Assignment) {
        let had = self.records().assignment_of(name, date);
        if had == *assignment {
            return;
        }
        if let Assignment::Work { service, role } = &had {
            self.change_crew(service, date, |crew| {
                crew.in_role_mut(*role).retain(|other| other != name);
                crew.covers.retain(|cover| cover.name != *name);
                if let Some(came) = &mut crew.came {
                    came.retain(|other| other != name);
                }
            });
        }
        if let Assignment::Work { service, role } = assignment {
            self.change_crew(service, date, |crew| {
                crew.in_role_mut(*role).push(name.clone())
            });
        }
    }

    /// Takes the person off, and records a vacancy for the planner to fill.
    pub fn leave_open(&mut self, name: &PersonId, date: Date) {
        if let Assignment::Work { service, role } = self.records().assignment_of(name, date) {
            self.assign(name, date, &Assignment::Off);
            let name = name.clone();
            self.change_crew(&service, date, |crew| {
                crew.left_open.push(Vacancy { name, role })
            });
        }
    }

    /// The substitute now has an assignment, so no longer counts as called in on a day off.
    pub fn add_cover(&mut self, day: &ServiceDay, cover: Cover) {
        self.change_crew(&day.service, day.date, |crew| {
            crew.from_outside.retain(|name| *name != cover.name);
            crew.covers.push(cover);
        });
    }

    pub fn close_vacancy(&mut self, day: &ServiceDay, vacancy: &Vacancy) {
        self.change_crew(&day.service, day.date, |crew| {
            crew.left_open.retain(|open| open != vacancy);
        });
    }

    /// Updates a saved call to the head counts now on record, so that a correction does not reopen
    /// it.
    pub fn accept_head_counts(&mut self, day: &ServiceDay) {
        let ServiceDay { service, date } = day;
        let saved = self.records().calls.get(service, *date).cloned();
        if let Some((saved, decided)) = saved.zip(self.records().head_counts(service, *date)) {
            let saved = SavedCall { decided, ..saved };
            self.set(Fact::Call(service.clone(), *date, Some(saved)));
        }
    }

    /// Does nothing on a day with no names.
    fn change_crew(&mut self, service: &ServiceId, date: Date, change: impl FnOnce(&mut Crew)) {
        if let Some(mut crew) = self.records().crews.get(service, date).cloned() {
            change(&mut crew);
            self.set(Fact::Crew(service.clone(), date, Some(crew)));
        }
    }
}

fn dates_of<T>(days: Option<&ByDate<T>>) -> Vec<Date> {
    days.into_iter().flat_map(ByDate::keys).copied().collect()
}
