use serde_json::json;

use super::GlobalArgs;
use crate::department::Result;
use crate::model::Refusal;
use crate::present::answers::{self, RememberedAnswers};

/// List the answers that imports remember, or forget those for one kind of file
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  callboard answers\n  callboard answers --forget 2")]
pub struct AnswersArgs {
    /// Forget those with this number in the list, so that the next such file asks again
    #[arg(long, value_name = "NUMBER")]
    forget: Option<usize>,
}

impl AnswersArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let all = answers::all(department.state());
        let Some(number) = self.forget else {
            return globals.print(department.state(), &json!({ "layouts": all }), || {
                if all.is_empty() {
                    return vec![answers::NONE_YET.to_owned()];
                }
                all.iter().map(describe).collect()
            });
        };
        let chosen = all.iter().find(|row| row.number == number);
        let headers = chosen.ok_or(Refusal::NoSuchAnswers)?.headers.to_owned();
        let outcome = department.change(|now| now.imports().forget_answers(&headers))?;
        globals.print_outcome(department.state(), &outcome)
    }
}

fn describe(remembered: &RememberedAnswers) -> String {
    let lines = remembered
        .lines()
        .map(|(label, text)| format!("{label:<9} {text}"));
    format!(
        "{:<9} {}\n{}",
        "Number",
        remembered.number,
        lines.join("\n")
    )
}
