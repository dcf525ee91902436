//! The one way into the file. A change is stored only over the very records that it was worked out
//! from.

use std::sync::Arc;

use super::outcome::Outcome;
use super::services::Regrouping;
use super::{Department, Proposal, Snapshot, consequences};
use crate::error::{Result, refuse};
use crate::model::{Change, Conflict, Edit, LogEntry, Refusal, Reversal, Warning};

type UseCase = dyn Fn(&Snapshot) -> Result<Proposal> + Send + Sync;
type Rework = Box<dyn FnOnce(&Snapshot) -> Result<Complete> + Send>;

/// A proposal that the planner has seen, and the means to work it out again.
#[derive(Clone)]
pub struct Intent {
    shown: Arc<Proposal>,
    use_case: Arc<UseCase>,
    is_warned: bool,
}

/// A change with all that follows from it.
struct Complete {
    seen: Snapshot,
    change: Change,
    outcome: Outcome,
}

/// A change that is ready to store, once the planner has agreed to any corrections in it.
pub struct Pending {
    complete: Complete,
    rework: Rework,
    /// The change that it undoes or redoes.
    pub reversed: Option<LogEntry>,
}

impl Snapshot {
    /// Runs `use_case` on what the planner sees.
    pub fn intend(
        &self,
        use_case: impl Fn(&Self) -> Result<Proposal> + Send + Sync + 'static,
    ) -> Result<Intent> {
        Ok(Intent::new(use_case(self)?, use_case))
    }

    fn outcome_of(&self, summary: String, edit: &Edit, is_reversal: bool) -> Result<Outcome> {
        let mut outcome = Outcome::of(summary, self.rules(), edit, is_reversal);
        if Regrouping::of(&self.records, edit).is_none() {
            self.tell_of_drafts(edit, &mut outcome)?;
        }
        Ok(outcome)
    }
}

impl Intent {
    /// `shown` is what `use_case` gave.
    pub fn new(
        shown: Proposal,
        use_case: impl Fn(&Snapshot) -> Result<Proposal> + Send + Sync + 'static,
    ) -> Self {
        Self {
            shown: Arc::new(shown),
            use_case: Arc::new(use_case),
            is_warned: false,
        }
    }

    pub fn warnings(&self) -> &[Warning] {
        &self.shown.warnings
    }

    /// She has read its warnings and goes ahead, so they are not given again.
    pub fn warned(self) -> Self {
        Self {
            is_warned: true,
            ..self
        }
    }

    /// The change as it is on `now`. It may replace nothing that she has not seen, nor do other
    /// than she was shown.
    fn complete_on(&self, now: &Snapshot) -> Result<Complete> {
        let shown = &self.shown;
        if shown.seen.is_same_moment(now) {
            return Complete::of(shown);
        }
        let reworked = (self.use_case)(now);
        let reworked_facts = reworked.iter().flat_map(|proposal| proposal.edit.facts());
        let mut touched = shown.edit.facts().iter().chain(reworked_facts);
        if let Some(moved) =
            touched.find(|fact| shown.seen.records.current(fact) != now.records.current(fact))
        {
            refuse!(Conflict::ChangedByOther(now.records.current(moved)));
        }
        let mut reworked = reworked?;
        if reworked.edit.facts() != shown.edit.facts() {
            if !reworked.follows_the_data {
                refuse!(Conflict::Outdated);
            }
            reworked.warnings.push(Warning::Recomputed);
        }
        Complete::of(&reworked)
    }
}

impl Proposal {
    /// What storing it would do, such as who would have to be told.
    pub fn outcome(&self) -> Result<Outcome> {
        Ok(Complete::of(self)?.outcome)
    }
}

impl Complete {
    fn of(proposal: &Proposal) -> Result<Self> {
        let Proposal { seen, reach, .. } = proposal;
        let mut edit = proposal.edit.clone();

        if let Some(days) = proposal.by_hand.filter(|_| !edit.facts().is_empty()) {
            seen.keep_drafts(days, &mut edit)?;
        }
        if Regrouping::of(&seen.records, &edit).is_none() {
            consequences::follow(seen.rules(), reach, &mut edit)?;
            let mut facts = edit.facts().iter();
            if let Some(fact) = facts.find(|fact| !reach.allows(fact, &seen.records, seen.today)) {
                refuse!(Refusal::ChangesThePast(Box::new(fact.clone())));
            }
        }
        let mut outcome = seen.outcome_of(proposal.summary.clone(), &edit, false)?;
        outcome.warnings.splice(..0, proposal.warnings.clone());
        let mut complete = Self::new(seen, edit, outcome);
        complete.change.reason = proposal.reason.clone();
        Ok(complete)
    }

    fn new(seen: &Snapshot, edit: Edit, outcome: Outcome) -> Self {
        let change = Change {
            summary: outcome.summary.clone(),
            tell: outcome.news(),
            corrected: outcome.corrected.clone(),
            ..edit.finish()
        };
        Self {
            seen: seen.clone(),
            change,
            outcome,
        }
    }

    /// An undo or a redo is always logged, so that the next one goes on from it.
    fn is_empty(&self) -> bool {
        self.change.new.is_empty() && self.change.undoes.or(self.change.redoes).is_none()
    }
}

impl Pending {
    /// What storing it would do.
    pub fn outcome(&self) -> &Outcome {
        &self.complete.outcome
    }
}

impl Department {
    /// Works out `use_case` on the department as it now is, and stores it. Should someone else get
    /// in first, it is worked out again while they are kept out.
    pub(crate) fn change(
        &mut self,
        mut use_case: impl FnMut(&Snapshot) -> Result<Proposal>,
    ) -> Result<Outcome> {
        let ((), outcome) = self.change_with_report(|now| Ok((use_case(now)?, ())))?;
        Ok(outcome)
    }

    /// As [`Self::change`], for a use case that also reports what it found. The report is that of
    /// the run that was stored.
    pub(crate) fn change_with_report<Report>(
        &mut self,
        mut use_case: impl FnMut(&Snapshot) -> Result<(Proposal, Report)>,
    ) -> Result<(Report, Outcome)> {
        self.refresh()?;
        let (proposal, mut report) = use_case(&self.snapshot)?;
        let outcome = self.write(Complete::of(&proposal)?, |now| {
            let (proposal, reworked) = use_case(now)?;
            report = reworked;
            Complete::of(&proposal)
        })?;
        Ok((report, outcome))
    }

    /// Holds what the planner was shown against the department as it now is.
    pub(crate) fn prepare(&mut self, intent: Intent) -> Result<Pending> {
        self.refresh()?;
        let mut complete = intent.complete_on(&self.snapshot)?;
        complete
            .outcome
            .warnings
            .retain(|warning| !(intent.is_warned && intent.warnings().contains(warning)));
        let agreed = complete.outcome.corrected.clone();
        let rework = move |now: &Snapshot| {
            let reworked = intent.complete_on(now)?;
            if reworked.outcome.corrected != agreed {
                refuse!(Conflict::Outdated);
            }
            Ok(reworked)
        };
        Ok(Pending {
            complete,
            rework: Box::new(rework),
            reversed: None,
        })
    }

    /// Readies an undo of the latest change, whoever made it, or a redo of the latest that was
    /// undone.
    pub(crate) fn prepare_reversal(&mut self, reversal: Reversal) -> Result<Pending> {
        self.refresh()?;
        let seen = &self.snapshot;

        let Some(entry) = seen.records.log.target_of(reversal) else {
            refuse!(Refusal::NothingToReverse(reversal))
        };
        let mut edit = Edit::new(&seen.records);
        for fact in self.store.facts_to(reversal, entry.id)? {
            edit.set(fact);
        }
        let summary = format!("{}: {}", reversal.name(), entry.summary);
        let outcome = seen.outcome_of(summary, &edit, true)?;
        let mut complete = Complete::new(seen, edit, outcome);
        match reversal {
            Reversal::Undo => complete.change.undoes = Some(entry.id),
            Reversal::Redo => complete.change.redoes = Some(entry.id),
        }

        Ok(Pending {
            complete,
            rework: Box::new(move |_| Err(Conflict::ReversalOutdated(reversal).into())),
            reversed: Some(entry.clone()),
        })
    }

    pub(crate) fn commit(&mut self, pending: Pending) -> Result<Outcome> {
        self.write(pending.complete, pending.rework)
    }

    fn write(
        &mut self,
        mut complete: Complete,
        rework: impl FnOnce(&Snapshot) -> Result<Complete>,
    ) -> Result<Outcome> {
        if complete.is_empty() {
            return Ok(complete.outcome);
        }
        let today = self.today();
        let lock = self.store.lock()?;
        if let Some(newer) = self.snapshot.following(lock.records(), today)? {
            self.snapshot = newer;
        }
        if !complete.seen.is_same_moment(&self.snapshot) {
            complete = rework(&self.snapshot)?;
        }
        if complete.is_empty() {
            return Ok(complete.outcome);
        }
        let log_id = Some(lock.commit(&complete.change, &self.user)?);
        // A setting that is now stored takes over from the one given for this run.
        self.snapshot.stop_overlaying(&complete.change.new);
        self.update_snapshot()?;
        Ok(Outcome {
            log_id,
            ..complete.outcome
        })
    }
}
