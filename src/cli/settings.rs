use serde_json::json;

use super::Context;
use super::context::assignment;
use super::output::table;
use crate::error::{Result, refuse};
use crate::model::calendar::parse_date;
use crate::present::row;

/// Show the settings, or change some
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard settings
  callboard settings call=1200 General.available=22
  callboard settings call=1300 --from 2027-02-01
  callboard settings idle=default")]
pub struct Args {
    /// KEY=VALUE sets a key, and KEY alone shows it
    #[arg(value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// The day from which call, standby, overtime or shift_hours applies [default: today]
    #[arg(long, value_name = "DATE", requires = "settings")]
    from: Option<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut department = context.open()?;
        let changes: Vec<_> = self
            .settings
            .iter()
            .filter_map(|text| assignment(text).ok())
            .collect();
        if changes.is_empty() {
            let snapshot = department.snapshot();
            let wanted: Vec<String> = self
                .settings
                .iter()
                .map(|key| snapshot.setting_key(key))
                .collect::<Result<_>>()?;
            let mut settings = snapshot.setting_rows();
            settings.retain(|setting| wanted.is_empty() || wanted.contains(&setting.key));
            return context.print(snapshot, &json!({ "settings": settings }), || {
                let rows = settings.iter().map(|own| {
                    row![
                        own.key,
                        own.value,
                        if own.is_default { "default" } else { "set" },
                        own.description()
                    ]
                });
                vec![table(
                    [row!["Setting", "Value", "", "Meaning"]]
                        .into_iter()
                        .chain(rows),
                )]
            });
        }
        if let Some(bare) = self.settings.iter().find(|text| !text.contains('=')) {
            refuse!("\"{bare}\" has no value, so nothing was changed. Write KEY=VALUE.");
        }
        let today = department.snapshot().today;
        let from = self.from.map(|date| parse_date(&date, today)).transpose()?;
        let outcome = department.change(|now| now.change_settings_from(&changes, from))?;
        context.print_outcome(department.snapshot(), &outcome)
    }
}
