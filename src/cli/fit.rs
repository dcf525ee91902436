use super::Context;
use super::output::{table, warn, with_progress, wrapped};
use crate::department::Result;
use crate::present::demand;

pub fn run(context: &Context) -> Result<()> {
    let department = context.open()?;
    let state = department.state();
    let report = with_progress("Testing", |progress| state.fit(progress))?;
    warn(&report.warnings);
    context.print(state, &report, || {
        let models = report.services.iter().map(|fit| {
            let mut sentences = vec![
                format!("{}: {}.", fit.service, fit.model),
                demand::staffing_effect(fit),
            ];
            sentences.extend(demand::rooms(fit));
            sentences.join(" ")
        });
        vec![
            table(demand::fits(&report)),
            wrapped(models),
            wrapped([demand::HOW_TESTED]),
        ]
    })
}
