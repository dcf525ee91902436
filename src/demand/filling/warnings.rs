//! What to be wary of in the bookings so far of some coming days.

use std::collections::BTreeMap;

use super::Verdict;
use crate::model::{Date, DayConcern, ServiceDay, ServiceId, Warning};

/// The odd days of each service, and then the services none of whose days can use their bookings
/// yet. `verdicts` are in date order.
pub fn bookings_warnings(verdicts: impl Iterator<Item = (ServiceDay, Verdict)>) -> Vec<Warning> {
    let mut odd: BTreeMap<(ServiceId, DayConcern), Vec<Date>> = BTreeMap::new();
    let mut fewest_needed: BTreeMap<ServiceId, usize> = BTreeMap::new();
    for (ServiceDay { service, date }, verdict) in verdicts {
        if let Some(concern) = verdict.concern() {
            odd.entry((service.clone(), concern))
                .or_default()
                .push(date);
        }
        let needed = match verdict {
            Verdict::TooFew { snapshots_needed } => snapshots_needed,
            Verdict::TooFewQuietDays => continue,
            _ => 0,
        };
        let fewest = fewest_needed.entry(service).or_insert(needed);
        *fewest = needed.min(*fewest);
    }

    let mut warnings = Vec::new();
    for ((service, concern), dates) in odd {
        warnings.push(Warning::PlannedDays {
            service,
            dates,
            concern,
        });
    }
    fewest_needed.retain(|_, needed| *needed > 0);
    if let Some(&needed) = fewest_needed.values().max() {
        let services = fewest_needed.into_keys().collect();
        warnings.push(Warning::TooFewSnapshots { services, needed });
    }
    warnings
}

impl Verdict {
    fn concern(self) -> Option<DayConcern> {
        match self {
            Self::LikeWorkingDay => Some(DayConcern::FillingLikeWorkingDay),
            Self::FarBelowUsual => Some(DayConcern::FarBelowUsual),
            Self::FarAboveUsual => Some(DayConcern::FarAboveUsual),
            Self::Implausible => Some(DayConcern::ImplausibleBookings),
            _ => None,
        }
    }
}
