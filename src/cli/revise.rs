use serde::Serialize;

use super::GlobalArgs;
use super::output::{caveats, outcome_text, table, warn, wrapped};
use super::usage_error::AnywayFlag;
use crate::department::{
    ChangeFilter, ChangeOutcome, DEFAULT_DAYS, DepartmentState, Result, Revision,
};
use crate::model::{calendar, format};
use crate::present::revision;

/// List the changes to published days that the bookings so far make worth their cost
///
/// Import the forward schedule first. Nothing moves without --apply. Today and tomorrow are left
/// to `call`, and overridden days keep your numbers.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard revise
  callboard revise --days 7 --apply
  callboard revise --date 2026-12-22 --service General --apply")]
pub struct ReviseArgs {
    /// How many days to look ahead
    #[arg(long, default_value_t = DEFAULT_DAYS)]
    #[arg(value_parser = clap::value_parser!(i64).range(2..=366))]
    days: i64,
    /// Only the changes of this day, and those that they need; may be repeated
    #[arg(long)]
    date: Vec<String>,
    /// Only the changes of this service, and those that they need
    #[arg(long, value_name = "NAME")]
    service: Option<String>,
    /// Accept them, and say who must be told
    #[arg(long)]
    apply: bool,
    #[command(flatten)]
    anyway: AnywayFlag,
}

#[derive(Serialize)]
struct ReviseOutput {
    #[serde(flatten)]
    revision: Revision,
    /// `None` without `--apply`.
    stored: Option<ChangeOutcome>,
}

impl ReviseArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let selected = self.selection(department.state())?;
        let advise = |now: &DepartmentState| now.revising().revision(self.days)?.only(&selected);
        let report = if self.apply {
            let (revision, outcome) = department.change_with_report(|now| {
                let revision = advise(now)?;
                self.anyway
                    .answer(now.revising().confirmations(&revision))?;
                Ok((now.revising().accept(&revision), revision))
            })?;
            warn(&outcome.warnings);
            ReviseOutput {
                revision,
                stored: Some(outcome),
            }
        } else {
            ReviseOutput {
                revision: advise(department.state())?,
                stored: None,
            }
        };
        warn(&report.revision.warnings);
        let state = department.state();
        globals.print(state, &report, || describe(&report, state))
    }

    fn selection(&self, state: &DepartmentState) -> Result<ChangeFilter> {
        let dates = self
            .date
            .iter()
            .map(|date| calendar::parse_date(date, state.today));
        let service = self
            .service
            .as_deref()
            .map(|name| state.services().named(name));
        Ok(ChangeFilter {
            dates: dates.collect::<Result<_, _>>()?,
            service: service.transpose()?,
        })
    }
}

fn describe(
    ReviseOutput { revision, stored }: &ReviseOutput,
    state: &DepartmentState,
) -> Vec<String> {
    let currency = &state.settings.currency;
    let headline = revision::headline(revision, currency);
    let notes = wrapped(format::strings(&revision.notes));
    if revision.changes.is_empty() {
        return vec![wrapped([headline + "."]), notes];
    }
    let changes = table(revision::changes(revision, currency));
    if let Some(outcome) = stored {
        return vec![changes, notes, outcome_text(outcome)];
    }
    let mut paragraphs = vec![
        wrapped([format!("{headline}{}.", caveats(state))]),
        format!("{changes}\n{}", wrapped([revision::KEY])),
    ];
    for change in &revision.changes {
        let heading = revision::title(change);
        let sentences = revision::notices(change)
            .into_iter()
            .chain(revision::conditions(change, currency));
        paragraphs.push(format!(
            "{heading}\n{}",
            textwrap::indent(&wrapped(sentences), "  ")
        ));
    }
    paragraphs.push(notes);
    paragraphs.push(
        "Nothing has moved. To accept them all, add --apply; for one, add --date too.".into(),
    );
    paragraphs
}
