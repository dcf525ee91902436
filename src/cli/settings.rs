use serde_json::json;

use super::GlobalArgs;
use super::output::table;
use super::usage_error::UsageError;
use crate::department::Result;
use crate::model::calendar::parse_date;
use crate::model::{KeyValue, SettingKey};
use crate::present::{Column, Table, row};

/// Show the settings, or change some
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard settings
  callboard settings call=1200 General.available=22
  callboard settings call=1300 --from 2027-02-01
  callboard settings \"General.rooms=mon-thu=8; fri=5\"
  callboard settings idle=default")]
pub struct SettingsArgs {
    /// KEY=VALUE sets a key, and KEY alone shows it
    #[arg(value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// The day from which a rate, a cost or a service's rooms apply [default: today]
    #[arg(long, value_name = "DATE", requires = "settings")]
    from: Option<String>,
}

impl SettingsArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        if self.settings.iter().any(|text| text.contains('=')) {
            self.change(globals)
        } else {
            self.show(globals)
        }
    }

    fn show(self, globals: &GlobalArgs) -> Result<()> {
        let department = globals.open()?;
        let state = department.state();
        let keys = self
            .settings
            .iter()
            .map(|key| state.config().setting_key(key));
        let wanted: Vec<SettingKey> = keys.collect::<Result<_>>()?;
        let mut settings = state.config().setting_rows();
        settings.retain(|setting| wanted.is_empty() || wanted.contains(&setting.key));
        globals.print(state, &json!({ "settings": settings }), || {
            let rows = settings.iter().map(|setting| {
                let origin = if setting.is_default { "default" } else { "set" };
                row![setting.key, setting.value, origin, setting.description()]
            });
            let columns = [
                Column::text("Setting"),
                Column::figure("Value"),
                Column::text(""),
                Column::text("Meaning"),
            ];
            vec![table(Table::new(columns, rows))]
        })
    }

    fn change(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let assignment = |text: String| text.parse().map_err(|_| UsageError::NeedsValue(text));
        let assignments = self.settings.into_iter().map(assignment);
        let assignments: Vec<KeyValue> = assignments.collect::<Result<_, _>>()?;
        let today = department.state().today;
        let from = self.from.map(|date| parse_date(&date, today)).transpose()?;
        let outcome = department.change(|now| {
            now.config()
                .change_settings_from(&now.config().settings_in(&assignments)?, from)
        })?;
        globals.print_outcome(department.state(), &outcome)
    }
}
