use super::GlobalArgs;
use super::output::{caveats, outcome_text, warn};
use crate::department::Result;
use crate::model::{Month, Staffing, calendar, format};
use crate::present::plan::chance_short;

/// Set one day's numbers yourself
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard override 2027-01-05 General 10/2 --reason \"two long cases\"
  callboard override 2027-01-05 General --clear")]
pub struct OverrideArgs {
    date: String,
    service: String,
    #[arg(value_name = "ON_DUTY/ON_CALL", required_unless_present = "clear")]
    staffing: Option<Staffing>,
    /// Why, for the log
    #[arg(
        long,
        value_name = "TEXT",
        default_value = "",
        hide_default_value = true
    )]
    reason: String,
    /// Go back to the published or the solver's numbers
    #[arg(long, conflicts_with = "staffing")]
    clear: bool,
}

impl OverrideArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let before = department.state();
        let date = calendar::parse_date(&self.date, before.today)?;
        let service = before.services().named(&self.service)?;
        let outcome = department.change(|now| match self.staffing {
            Some(staffing) => now
                .overrides()
                .override_day(&service, date, staffing, &self.reason),
            None => now.overrides().clear_override(&service, date),
        })?;
        let after = department.state();
        let currency = &after.settings.currency;
        let plan = after.plans().numbers(Month::of(date))?;
        warn(&outcome.warnings);
        globals.print(after, &outcome, || {
            let mut paragraphs = vec![outcome_text(&outcome)];
            if let Some(day) = plan.day(&service, date).filter(|day| day.overridden) {
                let extra = currency.change(day.cost_over_best());
                let caveats = caveats(after);
                let mut sentences = vec![format!(
                    "It costs {extra} against the best, {}{caveats}.",
                    day.best
                )];
                if day.unfilled > 0 {
                    let open = format::count(day.unfilled as usize, "place");
                    sentences.push(format!("That is with {open} open."));
                }
                sentences.extend(chance_short(day, day.staffing));
                paragraphs.push(sentences.join(" "));
            }
            paragraphs
        })
    }
}
