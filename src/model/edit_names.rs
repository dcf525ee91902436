//! Changes to stored names, each of which keeps a day's crews whole.

use super::{
    ByServiceDay, Cover, Crew, Date, Days, Edit, Fact, PersonId, Place, SavedCall, ServiceDay,
    ServiceId, Vacancy,
};

impl Edit {
    pub fn set_crews(&mut self, crews: &ByServiceDay<Crew>) {
        for (service, date, crew) in crews.iter() {
            self.set(Fact::Crew(service.clone(), date, Some(crew.clone())));
        }
    }

    /// With her leave, wishes, pins and contracts.
    pub fn remove_person(&mut self, name: &PersonId) {
        let records = self.records();
        let wishes = dates_of(records.wishes.get(name));
        let pins = dates_of(records.pins.get(name));
        let months = dates_of(records.owed.get(name));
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

    /// Takes her out of any other place that day, and gives her this one if its day has names.
    pub fn set_place(&mut self, name: &PersonId, date: Date, place: &Place) {
        let had = self.records().place_of(name, date);
        if had == *place {
            return;
        }
        if let Place::Post { service, role } = &had {
            self.change_crew(service, date, |crew| {
                crew.in_role_mut(*role).retain(|other| other != name);
                crew.covers.retain(|cover| cover.name != *name);
                if let Some(came) = &mut crew.came {
                    came.retain(|other| other != name);
                }
            });
        }
        if let Place::Post { service, role } = place {
            self.change_crew(service, date, |crew| {
                crew.in_role_mut(*role).push(name.clone())
            });
        }
    }

    /// Takes her out of her place, and keeps it for the planner to fill.
    pub fn leave_open(&mut self, name: &PersonId, date: Date) {
        if let Place::Post { service, role } = self.records().place_of(name, date) {
            self.set_place(name, date, &Place::Off);
            let name = name.clone();
            self.change_crew(&service, date, |crew| {
                crew.left_open.push(Vacancy { name, role })
            });
        }
    }

    /// She comes from outside the list no more, since she has a place.
    pub fn note_cover(&mut self, day: &ServiceDay, cover: Cover) {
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

    /// Its saved call counts on the people that the record now has, as after a correction.
    pub fn take_as_decided(&mut self, day: &ServiceDay) {
        let ServiceDay { service, date } = day;
        let saved = self.records().calls.get(service, *date).cloned();
        if let Some((saved, decided)) = saved.zip(self.records().turnout(service, *date)) {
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

fn dates_of<T>(days: Option<&Days<T>>) -> Vec<Date> {
    days.into_iter().flat_map(Days::keys).copied().collect()
}
