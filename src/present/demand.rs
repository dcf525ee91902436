use super::{Table, table_of};
use crate::demand::{FitReport, ServiceFit};
use crate::model::ByKind;
use crate::model::format::{self, or_dash};

pub const HOW_TESTED: &str = "Each of the last twelve months was forecast from the months \
    before it. A sound 80% range holds on about 80% of days.";

pub fn fits(report: &FitReport) -> Table {
    table_of! { fit in &report.services;
        text("Service") => fit.service,
        figure("Days") => format::whole(fit.days as f64),
        text("Open") => fit.open_days,
        figure("80% range held") => or_dash(fit.coverage, format::percent),
        figure("Mean miss") => or_dash(fit.mean_error, format::hours_with_unit),
        figure("Actual/booked") => or_dash(fit.actual_per_booked, |ratio| format!("{ratio:.2}")),
    }
}

pub fn staffing_effect(fit: &ServiceFit) -> String {
    match fit.staffing_effect {
        Some(effect) => format!(
            "One more person in changes the hours worked by {}.",
            effect.describe()
        ),
        None => "Too little staffing is recorded to test whether it changes the hours worked."
            .to_owned(),
    }
}

/// `None` where they are not known.
pub fn rooms(fit: &ServiceFit) -> Option<String> {
    let law = fit.rooms?;
    let more = format::percent(law.slope.exp2() - 1.0);
    let spread = format::percent(law.sigma);
    let mut words = format!(
        "Twice the hours take {more} more rooms. A day strays from that by about {spread}."
    );
    if !fit.rooms_by_day.is_empty() {
        let kinds = ByKind::from_fn(|kind| format!("{kind}")).into_values();
        let differing = kinds.filter(|kind| fit.rooms_by_day.contains_key(kind));
        let days = format::full_list(differing.map(|kind| kind + "s"));
        words += &format!(" {days} differ from that, and are planned with their own usual rooms.");
    }
    Some(words)
}
