//! How a service's days fill, and what a day's bookings so far say of its final hours.
//!
//! | Part | Job |
//! |---|---|
//! | [`past`] | The days to learn from |
//! | [`slips`] | The snapshots that cannot be right |
//! | [`curve`] | The share of a day that is booked at each lead |
//! | [`shares`] | The same for each kind of day, as it has lately been |
//! | [`pace`] | How much a snapshot at one lead says |
//! | [`update`] | A monthly forecast and a snapshot, combined |

mod curve;
mod pace;
mod past;
mod shares;
mod slips;
mod update;
mod warnings;

use std::cmp::Ordering;
use std::sync::OnceLock;

use serde::Serialize;

pub use warnings::{bookings_warnings, day_warnings};

use super::Forecast;
use super::evidence::Evidence;
use super::series::mean_hours;
use crate::model::{BookingSnapshot, BookingSnapshots, ByDate, ByKind, Date, DayKind};
use curve::Curve;
use pace::{Pace, TooFew};
use past::PastDay;
use slips::Slips;
use update::Surprise;

/// Nothing is learnt of days further ahead.
const FURTHEST_LEAD: usize = 120;

/// What a day's newest snapshot was taken to say.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Reading {
    #[serde(flatten)]
    pub snapshot: BookingSnapshot,
    pub days_ahead: i64,
    /// What such a day has by then; `None` where that is not known.
    pub usual_hours: Option<f64>,
    /// The mean of the monthly forecast alone.
    pub monthly_hours: f64,
    #[serde(flatten)]
    pub verdict: Verdict,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case", tag = "verdict")]
pub enum Verdict {
    Used,
    /// A closed or quiet day is filling like a working one, and is planned so.
    LikeWorkingDay,
    /// Used, though the schedule may have been loaded only in part.
    FarBelowUsual,
    /// Used, though it may be mistyped.
    FarAboveUsual,
    /// In the past, bookings so far ahead did not tell full days from empty ones.
    SaysLittle,
    /// Too few working days have passed that were looked at about so far ahead.
    TooFew {
        snapshots_needed: usize,
    },
    /// The same, of weekends and holidays, which come round too slowly to ask for more.
    TooFewQuietDays,
    /// Far more than any fitted day had, or from an import with several such days.
    Implausible,
}

impl Verdict {
    pub fn is_used(self) -> bool {
        matches!(
            self,
            Self::Used | Self::LikeWorkingDay | Self::FarBelowUsual | Self::FarAboveUsual
        )
    }
}

/// A day's forecast, and the part that its bookings so far had in it.
#[derive(Clone, Debug)]
pub struct Sharpened {
    /// `None` on a day when the service is closed.
    pub forecast: Option<Forecast>,
    pub reading: Option<Reading>,
}

/// What the monthly model says of a day.
pub struct Prior {
    pub date: Date,
    pub kind: DayKind,
    /// `None` where it is closed.
    pub forecast: Option<Forecast>,
    /// Of the same date, were it of the [`Filling::working_kind`].
    pub as_working_day: Option<Forecast>,
}

#[derive(Clone, Debug)]
pub struct Filling {
    /// Whether a kind of day has at least half the hours of the busiest. Quieter days are mostly
    /// booked late, so they are learnt apart.
    is_working: ByKind<bool>,
    busiest_kind: DayKind,
    slips: Slips,
    working: LikeDays,
    quiet: LikeDays,
}

/// Days that fill alike. A plan asks about few leads, so each is worked out on first use.
#[derive(Clone, Debug)]
struct LikeDays {
    days: Vec<PastDay>,
    curve: OnceLock<Curve>,
    by_lead: Vec<OnceLock<Result<Pace, TooFew>>>,
}

impl Filling {
    /// From the days of `evidence` that have `snapshots`, up to `today`.
    pub fn fit(
        evidence: &Evidence,
        snapshots: Option<&ByDate<BookingSnapshots>>,
        today: Date,
    ) -> Self {
        let means = mean_hours(&evidence.series).map(|_, mean| mean.unwrap_or(0.0));
        let kinds = DayKind::WEEK.into_iter();
        let busiest_kind = kinds.max_by(|&one, &other| means[one].total_cmp(&means[other]));
        let busiest_kind = busiest_kind.unwrap_or(DayKind::Monday);
        let is_working = means.map(|_, mean| 2.0 * mean >= means[busiest_kind]);
        let slips = Slips::among(snapshots, evidence);
        let like_days = |is_wanted: &dyn Fn(DayKind) -> bool| {
            let days = snapshots.map(|snapshots| {
                past::gather(evidence, snapshots, today, slips.most_hours, is_wanted)
            });
            LikeDays::new(days.unwrap_or_default())
        };
        Self {
            is_working,
            busiest_kind,
            working: like_days(&|kind| is_working[kind]),
            quiet: like_days(&|kind| !is_working[kind]),
            slips,
        }
    }

    /// The kind of working day that `date` is most like.
    pub fn working_kind(&self, date: Date) -> DayKind {
        let own = DayKind::weekday_of(date);
        if self.is_working[own] {
            own
        } else {
            self.busiest_kind
        }
    }

    pub fn sharpen(&self, prior: Prior, snapshot: BookingSnapshot) -> Sharpened {
        let days_ahead = (prior.date - snapshot.as_of).num_days();
        let monthly_hours = prior.forecast.as_ref().map_or(0.0, Forecast::mean);
        let own_pace = self.days_like(&prior).pace(days_ahead);
        let usual_hours = own_pace
            .ok()
            .map(|pace| pace.share(prior.kind) * monthly_hours);
        let (verdict, updated) = self.judge(&prior, days_ahead, snapshot);
        Sharpened {
            forecast: updated.or(prior.forecast),
            reading: Some(Reading {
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
        prior: &Prior,
        days_ahead: i64,
        snapshot: BookingSnapshot,
    ) -> (Verdict, Option<Forecast>) {
        let so_far = snapshot.booking.booked_hours;
        let own_pace = self.days_like(prior).pace(days_ahead);
        let working_pace = self.working.pace(days_ahead).ok();
        if working_pace.is_some() && self.slips.include(snapshot) {
            return (Verdict::Implausible, None);
        }
        let own = own_pace.ok().zip(prior.forecast.as_ref());
        let updated = own.and_then(|(pace, monthly)| pace.update(monthly, prior.kind, so_far));
        let is_working = self.is_working_day(prior);
        if let Some(pace) = working_pace.filter(|_| !is_working)
            && let Some(working) = &prior.as_working_day
        {
            let surprise = Surprise {
                so_far,
                quiet: prior.forecast.as_ref(),
                quiet_share: own_pace.map_or(0.0, |own| own.share(prior.kind)),
                working,
                working_kind: self.working_kind(prior.date),
            };
            let otherwise = updated.as_ref().or(prior.forecast.as_ref());
            if let Some(forecast) = surprise.forecast(pace, otherwise) {
                return (Verdict::LikeWorkingDay, Some(forecast));
            }
        }
        let side = own
            .filter(|_| is_working)
            .map(|(pace, monthly)| pace.far_from_usual(monthly, prior.kind, so_far));
        let verdict = match (own_pace, side) {
            (Err(TooFew(snapshots_needed)), _) if is_working => {
                Verdict::TooFew { snapshots_needed }
            }
            (Err(_), _) => Verdict::TooFewQuietDays,
            _ if updated.is_none() => Verdict::SaysLittle,
            (_, Some(Ordering::Less)) => Verdict::FarBelowUsual,
            (_, Some(Ordering::Greater)) => Verdict::FarAboveUsual,
            _ => Verdict::Used,
        };
        (verdict, updated)
    }

    fn is_working_day(&self, prior: &Prior) -> bool {
        self.is_working[prior.kind] && prior.forecast.is_some()
    }

    fn days_like(&self, prior: &Prior) -> &LikeDays {
        if self.is_working_day(prior) {
            &self.working
        } else {
            &self.quiet
        }
    }
}

impl LikeDays {
    fn new(days: Vec<PastDay>) -> Self {
        let leads = if days.is_empty() {
            0
        } else {
            FURTHEST_LEAD + 1
        };
        Self {
            days,
            curve: OnceLock::new(),
            by_lead: (0..leads).map(|_| OnceLock::new()).collect(),
        }
    }

    fn pace(&self, lead: i64) -> Result<&Pace, TooFew> {
        let lead = usize::try_from(lead).map_err(|_| TooFew::NONE_YET)?;
        let known = self.by_lead.get(lead).ok_or(TooFew::NONE_YET)?;
        let pace = known.get_or_init(|| {
            let curve = self.curve.get_or_init(|| Curve::fit(&self.days));
            Pace::fit(&self.days, curve, lead)
        });
        pace.as_ref().map_err(|&lacking| lacking)
    }
}

#[cfg(test)]
mod tests;
