use super::{Change, Fact, Records};

/// A change in the making, and the records as they would be after it.
#[derive(Clone, Debug)]
pub struct Edit {
    records: Records,
    change: Change,
}

impl Edit {
    pub fn new(records: &Records) -> Self {
        Self {
            records: records.clone(),
            change: Change::default(),
        }
    }

    pub fn records(&self) -> &Records {
        &self.records
    }

    /// The facts set so far.
    pub fn facts(&self) -> &[Fact] {
        &self.change.new
    }

    /// Sets a fact, and says whether that changed anything.
    pub fn set(&mut self, fact: Fact) -> bool {
        let old = self.records.current(&fact);
        let differs = old != fact;
        if differs {
            self.records.apply(fact.clone());
            self.change.old.push(old);
            self.change.new.push(fact);
        }
        differs
    }

    /// Takes the facts set so far for granted, so that the change holds only later ones.
    pub fn start_over(&mut self) {
        self.change = Change::default();
    }

    pub fn finish(self, summary: String, reason: String) -> Change {
        Change {
            summary,
            reason,
            ..self.change
        }
    }
}
