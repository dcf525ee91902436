use serde_json::json;

use super::Context;
use crate::department::Result;
use crate::model::Refusal;
use crate::present::answers::{self, RememberedAnswers};

/// List the answers that imports remember, or forget those for one kind of file
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  callboard answers\n  callboard answers --forget 2")]
pub struct Args {
    /// Forget those with this number in the list, so that the next such file asks again
    #[arg(long, value_name = "NUMBER")]
    forget: Option<usize>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut department = context.open()?;
        let all = answers::all(&department.state().records);
        let Some(number) = self.forget else {
            return context.print(department.state(), &json!({ "layouts": all }), || {
                if all.is_empty() {
                    return vec![answers::NONE_YET.to_owned()];
                }
                all.iter().map(describe).collect()
            });
        };
        let chosen = all.iter().find(|own| own.number == number);
        let headers = chosen.ok_or(Refusal::NoSuchAnswers)?.headers.to_owned();
        let outcome = department.change(|now| now.forget_answers(&headers))?;
        context.print_outcome(department.state(), &outcome)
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
