//! How a service's days fill, and what a day's bookings so far predict of its final hours.
//!
//! | Part | Job |
//! |---|---|
//! | [`past`] | The days to learn from |
//! | [`typos`] | The snapshots that cannot be right |
//! | [`curve`] | The share of a day that is booked at each lead |
//! | [`shares`] | The same for each kind of day, as it has lately been |
//! | [`pace`] | How much a snapshot at one lead says |
//! | [`update`] | A monthly forecast and a snapshot, combined |

mod curve;
mod pace;
mod past;
mod shares;
mod typos;
mod update;
mod warnings;

use std::cmp::Ordering;
use std::sync::OnceLock;

use serde::Serialize;

pub use warnings::{bookings_warnings, day_warnings};

use super::Forecast;
use super::series::mean_hours;
use super::training::TrainingData;
use crate::model::{BookingSnapshot, BookingSnapshots, ByDate, ByKind, Date, DayKind};
use curve::ShareCurve;
use pace::{MissingDays, Pace};
use past::PastDay;
use typos::TypoFilter;
use update::BusyQuietDay;

/// Snapshots from further ahead, in days, are not used.
const MAX_LEAD: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct SnapshotUse {
    #[serde(flatten)]
    pub snapshot: BookingSnapshot,
    pub days_ahead: i64,
    /// The hours that such a day usually has by then, if that is known.
    pub usual_hours: Option<f64>,
    /// The mean of the monthly forecast alone.
    pub monthly_hours: f64,
    #[serde(flatten)]
    pub verdict: SnapshotVerdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case", tag = "verdict")]
pub enum SnapshotVerdict {
    Used,
    /// A closed or quiet day is filling like a working one, and is planned so.
    LikeWorkingDay,
    /// Used, though the schedule may have been loaded only in part.
    FarBelowUsual,
    /// Used, though it may be mistyped.
    FarAboveUsual,
    /// In the past, bookings so far ahead did not tell full days from empty ones.
    SaysLittle,
    /// Too few past working days have a snapshot at about this lead.
    TooFew {
        snapshots_needed: usize,
    },
    /// The same, of weekends and holidays, which come round too slowly to ask for more.
    TooFewQuietDays,
    /// Far more than any fitted day had, or from an import with several such days.
    Implausible,
}

impl SnapshotVerdict {
    pub fn is_used(self) -> bool {
        matches!(
            self,
            Self::Used | Self::LikeWorkingDay | Self::FarBelowUsual | Self::FarAboveUsual
        )
    }
}

/// A day's forecast, updated by its bookings so far if it has any.
#[derive(Clone, Debug, Default)]
pub struct DayForecast {
    /// `None` on a day when the service is closed.
    pub forecast: Option<Forecast>,
    pub snapshot_use: Option<SnapshotUse>,
    /// The day will run at least the rooms that are booked already.
    pub min_rooms: u32,
}

pub struct MonthlyForecast {
    pub date: Date,
    pub kind: DayKind,
    pub forecast: Option<Forecast>,
    /// Of the same date, were it of the [`BookingCurves::working_kind`].
    pub as_working_day: Option<Forecast>,
}

#[derive(Clone, Debug)]
pub struct BookingCurves {
    /// Whether a kind of day has at least half the hours of the busiest. Quieter days are mostly
    /// booked late, so they are fitted separately.
    is_working: ByKind<bool>,
    busiest_kind: DayKind,
    typos: TypoFilter,
    working: DayGroup,
    quiet: DayGroup,
}

/// Days that fill alike. A plan asks about few leads, so each is worked out on first use.
#[derive(Clone, Debug)]
struct DayGroup {
    days: Vec<PastDay>,
    curve: OnceLock<ShareCurve>,
    by_lead: Vec<OnceLock<Result<Pace, MissingDays>>>,
}

impl BookingCurves {
    /// From the training days that have `snapshots`, up to `today`.
    pub fn fit(
        data: &TrainingData,
        snapshots: Option<&ByDate<BookingSnapshots>>,
        today: Date,
    ) -> Self {
        let means = mean_hours(&data.series).map(|_, mean| mean.unwrap_or(0.0));
        let kinds = DayKind::WEEK.into_iter();
        let busiest_kind = kinds.max_by(|&one, &other| means[one].total_cmp(&means[other]));
        let busiest_kind = busiest_kind.unwrap_or(DayKind::Monday);
        let is_working = means.map(|_, mean| 2.0 * mean >= means[busiest_kind]);
        let typos = TypoFilter::fit(snapshots, data);
        let like_days = |is_wanted: &dyn Fn(DayKind) -> bool| {
            let days = snapshots
                .map(|snapshots| past::gather(data, snapshots, today, typos.most_hours, is_wanted));
            DayGroup::new(days.unwrap_or_default())
        };
        Self {
            is_working,
            busiest_kind,
            working: like_days(&|kind| is_working[kind]),
            quiet: like_days(&|kind| !is_working[kind]),
            typos,
        }
    }

    pub fn working_kind(&self, date: Date) -> DayKind {
        let weekday = DayKind::weekday_of(date);
        if self.is_working[weekday] {
            weekday
        } else {
            self.busiest_kind
        }
    }

    pub fn update(&self, prior: MonthlyForecast, snapshot: BookingSnapshot) -> DayForecast {
        let days_ahead = (prior.date - snapshot.as_of).num_days();
        let monthly_hours = prior.forecast.as_ref().map_or(0.0, Forecast::mean);
        let pace_of_kind = self.group_of(&prior).pace(days_ahead);
        let usual_hours = pace_of_kind
            .ok()
            .map(|pace| pace.share(prior.kind) * monthly_hours);
        let (verdict, updated) = self.judge(&prior, days_ahead, snapshot);
        DayForecast {
            forecast: updated.or(prior.forecast),
            min_rooms: snapshot.booking.rooms.unwrap_or(0),
            snapshot_use: Some(SnapshotUse {
                snapshot,
                days_ahead,
                usual_hours,
                monthly_hours,
                verdict,
            }),
        }
    }

    /// With the new forecast, where the `snapshot` is used.
    fn judge(
        &self,
        prior: &MonthlyForecast,
        days_ahead: i64,
        snapshot: BookingSnapshot,
    ) -> (SnapshotVerdict, Option<Forecast>) {
        let so_far = snapshot.booking.booked_hours;
        let pace_of_kind = self.group_of(prior).pace(days_ahead);
        let working_pace = self.working.pace(days_ahead).ok();
        if working_pace.is_some() && self.typos.rejects(snapshot) {
            return (SnapshotVerdict::Implausible, None);
        }
        let usable = pace_of_kind.ok().zip(prior.forecast.as_ref());
        let updated = usable.and_then(|(pace, monthly)| pace.update(monthly, prior.kind, so_far));
        let is_working = self.is_working_day(prior);
        if let Some(pace) = working_pace.filter(|_| !is_working)
            && let Some(working) = &prior.as_working_day
        {
            let surprise = BusyQuietDay {
                so_far,
                quiet: prior.forecast.as_ref(),
                quiet_share: pace_of_kind.map_or(0.0, |usable| usable.share(prior.kind)),
                working,
                working_kind: self.working_kind(prior.date),
            };
            let otherwise = updated.as_ref().or(prior.forecast.as_ref());
            if let Some(forecast) = surprise.forecast(pace, otherwise) {
                return (SnapshotVerdict::LikeWorkingDay, Some(forecast));
            }
        }
        let side = usable
            .filter(|_| is_working)
            .map(|(pace, monthly)| pace.far_from_usual(monthly, prior.kind, so_far));
        let verdict = match (pace_of_kind, side) {
            (Err(MissingDays(snapshots_needed)), _) if is_working => {
                SnapshotVerdict::TooFew { snapshots_needed }
            }
            (Err(_), _) => SnapshotVerdict::TooFewQuietDays,
            _ if updated.is_none() => SnapshotVerdict::SaysLittle,
            (_, Some(Ordering::Less)) => SnapshotVerdict::FarBelowUsual,
            (_, Some(Ordering::Greater)) => SnapshotVerdict::FarAboveUsual,
            _ => SnapshotVerdict::Used,
        };
        (verdict, updated)
    }

    fn is_working_day(&self, prior: &MonthlyForecast) -> bool {
        self.is_working[prior.kind] && prior.forecast.is_some()
    }

    fn group_of(&self, prior: &MonthlyForecast) -> &DayGroup {
        if self.is_working_day(prior) {
            &self.working
        } else {
            &self.quiet
        }
    }
}

impl DayGroup {
    fn new(days: Vec<PastDay>) -> Self {
        let leads = if days.is_empty() { 0 } else { MAX_LEAD + 1 };
        Self {
            days,
            curve: OnceLock::new(),
            by_lead: (0..leads).map(|_| OnceLock::new()).collect(),
        }
    }

    fn pace(&self, lead: i64) -> Result<&Pace, MissingDays> {
        let lead = usize::try_from(lead).map_err(|_| MissingDays::NONE_YET)?;
        let known = self.by_lead.get(lead).ok_or(MissingDays::NONE_YET)?;
        let pace = known.get_or_init(|| {
            let curve = self.curve.get_or_init(|| ShareCurve::fit(&self.days));
            Pace::fit(&self.days, curve, lead)
        });
        pace.as_ref().map_err(|&lacking| lacking)
    }
}

#[cfg(test)]
mod tests;
