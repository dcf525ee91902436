//! The one way into the file. A change is stored only over the very records that it was worked out
//! from.

use std::sync::Arc;

use super::outcome::ChangeOutcome;
use super::services::Regrouping;
use super::{Department, DepartmentState, Proposal, Result, consequences};
use crate::error::refuse;
use crate::model::{Change, Conflict, Edit, LogEntry, Refusal, Reversal, Warning};

type UseCase = dyn Fn(&DepartmentState) -> Result<Proposal> + Send + Sync;
type Recompute = Box<dyn FnOnce(&DepartmentState) -> Result<FullChange> + Send>;

/// A proposal that the planner has seen, and the use case that can recompute it.
#[derive(Clone)]
pub struct SeenProposal {
    shown: Arc<Proposal>,
    use_case: Arc<UseCase>,
    is_warned: bool,
}

/// A change with all that follows from it.
struct FullChange {
    base: DepartmentState,
    change: Change,
    outcome: ChangeOutcome,
}

/// A change that is ready to store, once the planner has agreed to any corrections in it.
pub struct PendingChange {
    full: FullChange,
    recompute: Recompute,
    /// The change that it undoes or redoes.
    pub reversed: Option<LogEntry>,
}

impl DepartmentState {
    pub fn review(
        &self,
        use_case: impl Fn(&Self) -> Result<Proposal> + Send + Sync + 'static,
    ) -> Result<SeenProposal> {
        Ok(SeenProposal::new(use_case(self)?, use_case))
    }

    fn outcome_of(&self, summary: String, edit: &Edit, is_reversal: bool) -> Result<ChangeOutcome> {
        let mut outcome = ChangeOutcome::of(summary, self.context(), edit, is_reversal);
        if Regrouping::of(&self.records, edit).is_none() {
            self.publishing().notify_drafts(edit, &mut outcome)?;
        }
        Ok(outcome)
    }
}

impl SeenProposal {
    pub fn new(
        shown: Proposal,
        use_case: impl Fn(&DepartmentState) -> Result<Proposal> + Send + Sync + 'static,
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

    /// The planner has read its warnings, so they are not given again.
    pub fn warned(self) -> Self {
        Self {
            is_warned: true,
            ..self
        }
    }

    /// The change on the state `now`. It may replace nothing that the planner has not seen, nor
    /// differ from what was shown.
    fn full_change_on(&self, now: &DepartmentState) -> Result<FullChange> {
        let shown = &self.shown;
        if shown.base.is_same(now) {
            return FullChange::of(shown);
        }
        let redone = (self.use_case)(now);
        let new_facts = redone.iter().flat_map(|proposal| proposal.edit.facts());
        let mut touched = shown.edit.facts().iter().chain(new_facts);
        if let Some(moved) =
            touched.find(|fact| shown.base.records.current(fact) != now.records.current(fact))
        {
            refuse!(Conflict::ChangedByOther(now.records.current(moved).into()));
        }
        let mut redone = redone?;
        if redone.edit.facts() != shown.edit.facts() {
            if !redone.follows_the_data {
                refuse!(Conflict::Outdated);
            }
            redone.warnings.push(Warning::Recomputed);
        }
        FullChange::of(&redone)
    }
}

impl Proposal {
    pub fn outcome(&self) -> Result<ChangeOutcome> {
        Ok(FullChange::of(self)?.outcome)
    }
}

impl FullChange {
    fn of(proposal: &Proposal) -> Result<Self> {
        let Proposal {
            base: seen,
            past_edits,
            ..
        } = proposal;
        let mut edit = proposal.edit.clone();

        if let Some(days) = proposal.by_hand.filter(|_| !edit.facts().is_empty()) {
            seen.publishing().keep_drafts(days, &mut edit)?;
        }
        if Regrouping::of(&seen.records, &edit).is_none() {
            consequences::follow(seen.context(), past_edits, &mut edit)?;
            let mut facts = edit.facts().iter();
            if let Some(fact) =
                facts.find(|fact| !past_edits.allows(fact, &seen.records, seen.today))
            {
                refuse!(Refusal::ChangesThePast(Box::new(fact.clone())));
            }
        }
        let mut outcome = seen.outcome_of(proposal.summary.clone(), &edit, false)?;
        outcome.warnings.splice(..0, proposal.warnings.clone());
        let mut full = Self::new(seen, edit, outcome);
        full.change.reason = proposal.reason.clone();
        Ok(full)
    }

    fn new(seen: &DepartmentState, edit: Edit, outcome: ChangeOutcome) -> Self {
        let change = Change {
            summary: outcome.summary.clone(),
            tell: outcome.notices(),
            corrected: outcome.corrected.clone(),
            ..edit.finish()
        };
        Self {
            base: seen.clone(),
            change,
            outcome,
        }
    }

    /// An undo or a redo is always logged, so that the next one goes on from it.
    fn is_empty(&self) -> bool {
        self.change.new.is_empty() && self.change.undoes.or(self.change.redoes).is_none()
    }
}

impl PendingChange {
    pub fn outcome(&self) -> &ChangeOutcome {
        &self.full.outcome
    }
}

impl Department {
    /// Works out `use_case` on the department as it now is, and stores it. Should someone else get
    /// in first, it is worked out again while they are kept out.
    pub(crate) fn change(
        &mut self,
        mut use_case: impl FnMut(&DepartmentState) -> Result<Proposal>,
    ) -> Result<ChangeOutcome> {
        let ((), outcome) = self.change_with_report(|now| Ok((use_case(now)?, ())))?;
        Ok(outcome)
    }

    /// As [`Self::change`], for a use case that also reports what it found. The report is that of
    /// the run that was stored.
    pub(crate) fn change_with_report<Report>(
        &mut self,
        mut use_case: impl FnMut(&DepartmentState) -> Result<(Proposal, Report)>,
    ) -> Result<(Report, ChangeOutcome)> {
        self.refresh()?;
        let (proposal, mut report) = use_case(&self.state)?;
        let outcome = self.write(FullChange::of(&proposal)?, |now| {
            let (proposal, redone) = use_case(now)?;
            report = redone;
            FullChange::of(&proposal)
        })?;
        Ok((report, outcome))
    }

    pub(crate) fn prepare(&mut self, seen: SeenProposal) -> Result<PendingChange> {
        self.refresh()?;
        let mut full = seen.full_change_on(&self.state)?;
        full.outcome
            .warnings
            .retain(|warning| !(seen.is_warned && seen.warnings().contains(warning)));
        let agreed = full.outcome.corrected.clone();
        let recompute = move |now: &DepartmentState| {
            let redone = seen.full_change_on(now)?;
            if redone.outcome.corrected != agreed {
                refuse!(Conflict::Outdated);
            }
            Ok(redone)
        };
        Ok(PendingChange {
            full,
            recompute: Box::new(recompute),
            reversed: None,
        })
    }

    /// Readies an undo of the latest change, whoever made it, or a redo of the latest that was
    /// undone.
    pub(crate) fn prepare_reversal(&mut self, reversal: Reversal) -> Result<PendingChange> {
        self.refresh()?;
        let seen = &self.state;

        let Some(entry) = seen.records.log.target_of(reversal) else {
            refuse!(Refusal::NothingToReverse(reversal))
        };
        let mut edit = Edit::new(&seen.records);
        edit.set_all(self.store.facts_to(reversal, entry.id)?);
        let summary = format!("{}: {}", reversal.name(), entry.summary);
        let outcome = seen.outcome_of(summary, &edit, true)?;
        let mut full = FullChange::new(seen, edit, outcome);
        match reversal {
            Reversal::Undo => full.change.undoes = Some(entry.id),
            Reversal::Redo => full.change.redoes = Some(entry.id),
        }

        Ok(PendingChange {
            full,
            recompute: Box::new(move |_| Err(Conflict::ReversalOutdated(reversal).into())),
            reversed: Some(entry.clone()),
        })
    }

    pub(crate) fn commit(&mut self, pending: PendingChange) -> Result<ChangeOutcome> {
        self.write(pending.full, pending.recompute)
    }

    fn write(
        &mut self,
        mut full: FullChange,
        recompute: impl FnOnce(&DepartmentState) -> Result<FullChange>,
    ) -> Result<ChangeOutcome> {
        if full.is_empty() {
            return Ok(full.outcome);
        }
        let today = self.today();
        let lock = self.store.lock()?;
        if let Some(newer) = self.state.updated(lock.records(), today)? {
            self.state = newer;
        }
        if !full.base.is_same(&self.state) {
            full = recompute(&self.state)?;
        }
        if full.is_empty() {
            return Ok(full.outcome);
        }
        let log_id = Some(lock.commit(&full.change, &self.user)?);
        // A setting that is now stored takes over from the one given for this run.
        self.state.drop_trials(&full.change.new);
        self.update_state()?;
        Ok(ChangeOutcome {
            log_id,
            ..full.outcome
        })
    }
}
