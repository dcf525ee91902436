use std::collections::BTreeMap;

use crate::model::{Crew, Date, PersonId, Records, ServiceDay, ServiceId, Warning};

/// One service's day before and after a change.
pub(super) struct ChangedDay<'a> {
    pub service: &'a ServiceId,
    pub date: Date,
    pub before: &'a Records,
    pub after: &'a Records,
}

impl ChangedDay<'_> {
    pub fn old_crew(&self) -> Option<&Crew> {
        self.before.crews.get(self.service, self.date)
    }

    pub fn new_crew(&self) -> Option<&Crew> {
        self.after.crews.get(self.service, self.date)
    }

    /// Each person whose place changed, and her new one in words.
    pub fn new_places(&self) -> BTreeMap<&PersonId, String> {
        let Some((old, new)) = self.old_crew().zip(self.new_crew()) else {
            return BTreeMap::new();
        };
        let moved = old
            .names()
            .chain(new.names())
            .filter(|name| old.role_of(name) != new.role_of(name));
        let in_words = |name| {
            let place = self.after.place_of(name, self.date);
            let words = place.seen_from(self.after.service_of(name, self.date));
            if self.after.has_come(name, self.date) {
                return format!("{words} (called in)");
            }
            words
        };
        moved.map(|name| (name, in_words(name))).collect()
    }

    pub fn service_day(&self) -> ServiceDay {
        ServiceDay::new(self.service, self.date)
    }

    pub fn is_left_short(&self) -> bool {
        let Some((old, new)) = self.old_crew().zip(self.new_crew()) else {
            return false;
        };
        let places = self.after.set_staffing(self.service, self.date);
        let places = places.or(self.after.day(self.service, self.date).staffing());
        let accounted = |crew: &Crew| crew.staffing().people() + crew.left_open.len() as u32;
        accounted(new) < places.unwrap_or_default().people().min(accounted(old))
    }

    /// What has become of a call that was saved.
    pub fn call_warnings(&self) -> Vec<Warning> {
        let old = self.before.day(self.service, self.date);
        let new = self.after.day(self.service, self.date);
        let mut warnings = Vec::new();
        if let Some((staffing, now)) = old.staffing().zip(new.staffing())
            && old.called.is_some()
            && staffing != now
        {
            warnings.push(Warning::CallRenumbered {
                day: self.service_day(),
                staffing,
            });
        }
        let new_crew = self.new_crew();
        for name in self.old_crew().map(Crew::who_came).unwrap_or_default() {
            if new_crew.is_some_and(|crew| crew.who_came().contains(name)) {
                continue;
            }
            let is_off_the_list = new_crew.is_some_and(|crew| !crew.on_call.contains(name));
            let name = name.clone();
            let day = self.service_day();
            if is_off_the_list {
                warnings.push(Warning::CalledPersonGone { name, day });
            } else if new.called < old.called {
                warnings.push(Warning::NoLongerCalled { name, day });
            }
        }
        warnings
    }
}
