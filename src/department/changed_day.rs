use std::collections::BTreeMap;

use crate::model::{Crew, Date, PersonId, Records, ServiceDay, ServiceId, Warning};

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

    pub fn new_assignments(&self) -> BTreeMap<&PersonId, String> {
        let Some((old, new)) = self.old_crew().zip(self.new_crew()) else {
            return BTreeMap::new();
        };
        let moved = old
            .names()
            .chain(new.names())
            .filter(|name| old.role_of(name) != new.role_of(name));
        let describe = |name| {
            let assignment = self.after.assignment_of(name, self.date);
            let had = self.before.assignment_of(name, self.date);
            // The home service is left out, unless they were expected in another.
            let home = self.after.service_of(name, self.date);
            let words = assignment
                .describe_for(home.filter(|&home| had.service().is_none_or(|had| had == home)));
            if self.after.is_called_in(name, self.date)
                || self.after.covers_at_short_notice(name, self.date)
            {
                return format!("{words} (called in)");
            }
            words
        };
        moved.map(|name| (name, describe(name))).collect()
    }

    pub fn service_day(&self) -> ServiceDay {
        ServiceDay::new(self.service, self.date)
    }

    pub fn is_left_short(&self) -> bool {
        let Some((old, new)) = self.old_crew().zip(self.new_crew()) else {
            return false;
        };
        let count = self.after.chosen_staffing(self.service, self.date);
        let count = count.or(self.after.day(self.service, self.date).staffing());
        let accounted = |crew: &Crew| crew.staffing().people() + crew.reserved_gaps();
        accounted(new) < count.unwrap_or_default().people().min(accounted(old))
    }

    pub fn call_warnings(&self) -> Vec<Warning> {
        let old = self.before.day(self.service, self.date);
        let new = self.after.day(self.service, self.date);
        let decided = self.after.calls.get(self.service, self.date);
        let mut warnings = self.calls_lost();
        warnings.extend(self.moves_lost());
        if let Some((then, now)) = old.staffing().zip(new.staffing())
            && warnings.is_empty()
            && old.called.is_some()
            && then != now
            && decided.is_none_or(|call| call.decided.staffing != now)
        {
            let day = self.service_day();
            warnings.push(Warning::CallRenumbered { day, then, now });
        }
        warnings
    }

    pub fn rebooking(&self) -> Option<Warning> {
        let then = self.after.calls.get(self.service, self.date)?.booking;
        let old = self.before.day(self.service, self.date).booking();
        let now = self.after.day(self.service, self.date).booking()?;
        let day = self.service_day();
        (now != then && Some(now) != old).then_some(Warning::CallRebooked { day, then, now })
    }

    fn calls_lost(&self) -> Vec<Warning> {
        let new_crew = self.new_crew();
        let mut warnings = Vec::new();
        for name in self.old_crew().into_iter().flat_map(Crew::all_called) {
            let is_still_called = |crew: &Crew| crew.all_called().any(|called| called == name);
            if new_crew.is_some_and(is_still_called) || self.after.has_declined(name, self.date) {
                continue;
            }
            let is_gone = new_crew.is_some_and(|crew| !crew.can_call(name));
            let name = name.clone();
            let day = self.service_day();
            if is_gone && self.needs_deciding() {
                warnings.push(Warning::CalledPersonGone { name, day });
            } else {
                warnings.push(Warning::NoLongerCalled { name, day });
            }
        }
        warnings
    }

    /// Whether the day has other people than its call counted on, as far as that is known.
    fn needs_deciding(&self) -> bool {
        let decided = self.after.calls.get(self.service, self.date);
        let now = self.after.head_counts(self.service, self.date);
        decided.is_none_or(|call| Some(call.decided) != now)
    }

    fn moves_lost(&self) -> impl Iterator<Item = Warning> {
        let kept = self.after.loans(self.service, self.date);
        let old = self.before.loans(self.service, self.date).iter();
        let is_saved = self.after.calls.get(self.service, self.date).is_some();
        let lost =
            old.filter(move |loan| is_saved && self.needs_deciding() && !kept.contains(loan));
        lost.filter_map(|loan| {
            Some(Warning::MovedPersonGone {
                name: loan.name.clone()?,
                day: ServiceDay::new(&loan.to, self.date),
            })
        })
    }
}
