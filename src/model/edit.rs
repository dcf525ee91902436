use super::{Change, Fact, Records};

/// Facts being collected into a change, and the records with those facts applied.
#[derive(Clone, Debug)]
pub struct Edit {
    records: Records,
    replaced: Vec<Fact>,
    facts: Vec<Fact>,
}

impl Edit {
    pub fn new(records: &Records) -> Self {
        Self {
            records: records.clone(),
            replaced: Vec::new(),
            facts: Vec::new(),
        }
    }

    pub fn records(&self) -> &Records {
        &self.records
    }

    pub fn facts(&self) -> &[Fact] {
        &self.facts
    }

    pub fn set(&mut self, fact: Fact) -> bool {
        let old = self.records.current(&fact);
        let differs = old != fact;
        if differs {
            self.records.apply(fact.clone());
            self.replaced.push(old);
            self.facts.push(fact);
        }
        differs
    }

    pub fn set_all(&mut self, facts: impl IntoIterator<Item = Fact>) {
        for fact in facts {
            self.set(fact);
        }
    }

    pub fn finish(self) -> Change {
        Change {
            old: self.replaced,
            new: self.facts,
            ..Change::default()
        }
    }
}
