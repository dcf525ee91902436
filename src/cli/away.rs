use serde::Serialize;

use super::Context;
use super::misuse::Anyway;
use super::output::{table, told, warn, wrapped};
use crate::department::{ChangeOutcome, DepartmentState, Result};
use crate::model::format::{self, Currency};
use crate::model::{DateRange, calendar};
use crate::present::people;
use crate::roster::repair::{CoverChoice, VacancyOptions};

/// For each place, so many of those who could cover are printed. The JSON has all.
const SHOWN: usize = 6;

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
pub struct Args {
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
    anyway: Anyway,
}

#[derive(Serialize)]
struct Away {
    #[serde(flatten)]
    stored: ChangeOutcome,
    /// Her places that are still open.
    open: Vec<VacancyOptions>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut department = context.open()?;
        let before = department.state();
        let name = before.records.person_named(&self.name)?;
        let leave = span(&self.from, self.to.as_deref(), before)?;
        let cover = match self.cover.as_deref() {
            Some(best) if best.eq_ignore_ascii_case("best") => Some(CoverChoice::Best),
            Some(name) => Some(CoverChoice::By(before.person_named(name)?)),
            None => None,
        };
        let stored = department.change(|now| {
            if self.clear {
                now.clear_leave(&name, leave)
            } else {
                let rest = self.anyway.rest_rules();
                self.anyway
                    .confirm(now.away(&name, leave, cover.as_ref(), rest)?)
            }
        })?;
        let after = department.state();
        let away = Away {
            open: after.vacancy_options(Some(&name), leave)?,
            stored,
        };
        warn(&away.stored.warnings);
        context.print(after, &away, || {
            let mut paragraphs = vec![told(&away.stored)];
            let currency = &after.settings.currency;
            paragraphs.extend(away.open.iter().map(|place| describe(place, currency)));
            if away.open.iter().any(|place| !place.covers.is_empty()) {
                paragraphs
                    .push("To choose, run this again with --cover NAME or --cover best.".into());
            }
            paragraphs
        })
    }
}

/// From one typed date to another, or to the same.
pub fn span(from: &str, to: Option<&str>, state: &DepartmentState) -> Result<DateRange> {
    Ok(DateRange {
        from: calendar::parse_date(from, state.today)?,
        to: calendar::parse_date(to.unwrap_or(from), state.today)?,
    })
}

fn describe(place: &VacancyOptions, currency: &Currency) -> String {
    let mut lines = vec![format!("{} is open.", people::vacancy(place))];
    let mut covers = people::covers(place, currency);
    covers.rows.truncate(SHOWN);
    match place.covers.len() {
        0 => lines.push("Nobody can take it within the rules.".to_owned()),
        1..=SHOWN => lines.push(table(covers)),
        all => lines.extend([table(covers), format!("{} more could.", all - SHOWN)]),
    }
    if place.covers.len() <= SHOWN && !place.ruled_out.is_empty() {
        let kept = format::strings(&place.ruled_out).into_iter();
        lines.push(wrapped(kept.map(|obstacle| format!("{obstacle}."))));
    }
    lines.join("\n")
}
