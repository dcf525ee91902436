//! Telling a renaming or a merger, and the undoing of either, from a change to the days themselves.

use crate::model::{Edit, Fact, Records, ServiceId};

/// It moves days from one name to another, and changes nobody's assignment.
pub struct Regrouping {
    /// The name that goes, or comes back.
    pub former: ServiceId,
    successor: ServiceId,
    is_merger: bool,
    is_undone: bool,
}

impl Regrouping {
    pub fn of(before: &Records, edit: &Edit) -> Option<Self> {
        let after = edit.records();
        // A service that is added under a former name has no days.
        edit.facts().iter().find_map(Fact::service_day)?;
        let regrouping = |fact: &Fact| {
            let Fact::Service(former, _) = fact else {
                return None;
            };
            let (apart, together) = match (before.is_service(former), after.is_service(former)) {
                (true, false) => (before, after),
                (false, true) => (after, before),
                _ => return None,
            };
            let successor = together.entry_of(former).became?;
            Some(Self {
                is_merger: apart.is_service(&successor),
                is_undone: after.is_service(former),
                former: former.clone(),
                successor,
            })
        };
        edit.facts().iter().find_map(regrouping)
    }

    /// The notice for everyone in the former service. A new name needs none.
    pub fn notice(&self) -> Option<String> {
        let successor = &self.successor;
        let notice = if self.is_undone {
            format!("it is no longer part of {successor}")
        } else {
            format!("it is now part of {successor}, and everyone keeps her days")
        };
        self.is_merger.then_some(notice)
    }

    pub fn correction(&self) -> Option<String> {
        let Self {
            former, successor, ..
        } = self;
        let how = if self.is_undone {
            "apart again, in statements too"
        } else {
            "as one. In statements, one's idle hours then offset the other's overtime"
        };
        self.is_merger
            .then(|| format!("every past day of {former} and {successor}: they are counted {how}."))
    }
}
