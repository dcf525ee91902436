use super::GlobalArgs;
use super::output::{table, warn, with_progress, wrapped};
use crate::department::Result;
use crate::present::demand;

pub fn run(globals: &GlobalArgs) -> Result<()> {
    let department = globals.open()?;
    let state = department.state();
    let report = with_progress("Testing", |progress| state.reports().fit(progress))?;
    warn(&report.warnings);
    globals.print(state, &report, || {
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
