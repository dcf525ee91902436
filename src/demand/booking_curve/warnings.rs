//! What to be wary of in the bookings so far of some coming days.

use std::collections::BTreeMap;

use super::SnapshotVerdict;
use crate::model::{Date, DayWarning, ServiceDay, ServiceId, Warning};

/// The unusual days of each service, and then the services none of whose days can use their bookings
/// yet. `verdicts` are in date order.
pub fn bookings_warnings(
    verdicts: impl Iterator<Item = (ServiceDay, SnapshotVerdict)>,
) -> Vec<Warning> {
    let mut unusual = Vec::new();
    let mut fewest_needed: BTreeMap<ServiceId, usize> = BTreeMap::new();
    for (day, verdict) in verdicts {
        unusual.extend(verdict.warning().map(|warning| (day.clone(), warning)));
        let needed = match verdict {
            SnapshotVerdict::TooFew { snapshots_needed } => snapshots_needed,
            SnapshotVerdict::TooFewQuietDays => continue,
            _ => 0,
        };
        let fewest = fewest_needed.entry(day.service).or_insert(needed);
        *fewest = needed.min(*fewest);
    }

    let mut warnings = day_warnings(unusual);
    fewest_needed.retain(|_, needed| *needed > 0);
    if let Some(&needed) = fewest_needed.values().max() {
        let services = fewest_needed.into_keys().collect();
        warnings.push(Warning::TooFewSnapshots { services, needed });
    }
    warnings
}

pub fn day_warnings(of_days: impl IntoIterator<Item = (ServiceDay, DayWarning)>) -> Vec<Warning> {
    let mut dates_of: BTreeMap<(ServiceId, DayWarning), Vec<Date>> = BTreeMap::new();
    for (ServiceDay { service, date }, warning) in of_days {
        dates_of.entry((service, warning)).or_default().push(date);
    }
    let warning = |((service, warning), dates)| Warning::PlannedDays {
        service,
        dates,
        warning,
    };
    dates_of.into_iter().map(warning).collect()
}

impl SnapshotVerdict {
    fn warning(self) -> Option<DayWarning> {
        match self {
            Self::LikeWorkingDay => Some(DayWarning::FillingLikeWorkingDay),
            Self::FarBelowUsual => Some(DayWarning::FarBelowUsual),
            Self::FarAboveUsual => Some(DayWarning::FarAboveUsual),
            Self::Implausible => Some(DayWarning::ImplausibleBookings),
            _ => None,
        }
    }
}
