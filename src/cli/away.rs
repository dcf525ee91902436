use serde::Serialize;

use super::GlobalArgs;
use super::output::{outcome_text, table, warn, wrapped};
use super::usage_error::AnywayFlag;
use crate::department::{ChangeOutcome, DepartmentState, Result};
use crate::model::format::{self, Currency};
use crate::model::{DateRange, calendar};
use crate::present::people;
use crate::roster::repair::{CoverChoice, VacancyOptions};

/// For each vacancy, so many of those who could cover are printed. The JSON has all.
const MAX_SHOWN: usize = 6;

/// Record leave or sickness, and see who could cover
///
/// Her places stay open until you choose with --cover. For duty today or tomorrow the backup is the
/// first choice, and whoever comes in earns the call fee. Later on, those who change the fewest
/// people's days are first, and then the cheapest.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard away \"Amber Auk\" today
  callboard away \"Amber Auk\" 2027-01-11 2027-01-15 --cover best
  callboard away \"Amber Auk\" 2027-01-11 --cover \"Jade Wren\"")]
pub struct AwayArgs {
    name: String,
    from: String,
    /// [default: the same day]
    to: Option<String>,
    /// Who takes her places
    #[arg(long, value_name = "NAME|best")]
    cover: Option<String>,
    /// She is not away on these days after all
    #[arg(long, conflicts_with = "cover")]
    clear: bool,
    #[command(flatten)]
    anyway: AnywayFlag,
}

#[derive(Serialize)]
struct AwayOutput {
    #[serde(flatten)]
    stored: ChangeOutcome,
    open: Vec<VacancyOptions>,
}

impl AwayArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let before = department.state();
        let (name, _) = before.staff().find(&self.name)?;
        let leave = date_range(&self.from, self.to.as_deref(), before)?;
        let cover = match self.cover.as_deref() {
            Some(best) if best.eq_ignore_ascii_case("best") => Some(CoverChoice::Best),
            Some(name) => Some(CoverChoice::By(before.staff().person_named(name)?)),
            None => None,
        };
        let stored = department.change(|now| {
            if self.clear {
                now.absences().clear_leave(&name, leave)
            } else {
                let rest = self.anyway.rest_policy();
                self.anyway
                    .confirm(now.absences().away(&name, leave, cover.as_ref(), rest)?)
            }
        })?;
        let after = department.state();
        let away = AwayOutput {
            open: after.absences().vacancy_options(Some(&name), leave)?,
            stored,
        };
        warn(&away.stored.warnings);
        globals.print(after, &away, || {
            let mut paragraphs = vec![outcome_text(&away.stored)];
            let currency = &after.settings.currency;
            paragraphs.extend(away.open.iter().map(|vacancy| describe(vacancy, currency)));
            if away.open.iter().any(|vacancy| !vacancy.covers.is_empty()) {
                paragraphs
                    .push("To choose, run this again with --cover NAME or --cover best.".into());
            }
            paragraphs
        })
    }
}

/// From one typed date to another, or a single day.
pub fn date_range(from: &str, to: Option<&str>, state: &DepartmentState) -> Result<DateRange> {
    Ok(DateRange {
        from: calendar::parse_date(from, state.today)?,
        to: calendar::parse_date(to.unwrap_or(from), state.today)?,
    })
}

fn describe(vacancy: &VacancyOptions, currency: &Currency) -> String {
    let mut lines = vec![format!("{} is open.", people::vacancy(vacancy))];
    let mut covers = people::covers(vacancy, currency);
    covers.rows.truncate(MAX_SHOWN);
    match vacancy.covers.len() {
        0 => lines.push("Nobody can take it within the rules.".to_owned()),
        1..=MAX_SHOWN => lines.push(table(covers)),
        all => lines.extend([table(covers), format!("{} more could.", all - MAX_SHOWN)]),
    }
    if vacancy.covers.len() <= MAX_SHOWN && !vacancy.ruled_out.is_empty() {
        let kept = format::strings(&vacancy.ruled_out).into_iter();
        lines.push(wrapped(kept.map(|obstacle| format!("{obstacle}."))));
    }
    lines.join("\n")
}
