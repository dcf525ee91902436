//! What revising by the bookings so far would have saved, by how far ahead and on which day of the
//! week.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, Weekday};
use serde::Serialize;

use super::lending::lend;
use super::replay::{ReplayedDay, ReplayedDays};
use super::{Policy, Saving};
use crate::demand::ServiceModel;
use crate::model::calendar::add_days;
use crate::model::{
    BacktestWarning, BookingSnapshot, Date, DayKind, MIN_LEAD_DAYS, PlanningContext, ServiceId,
    StaffPool, week_from,
};
use crate::numerics::stats;
use crate::progress::{Progress, Result};
use crate::solve::{DayInputs, PricedService};

/// The days ahead that are compared.
const LEADS: [i64; 8] = [2, 3, 5, 7, 10, 14, 21, 28];
const WEEK: i64 = 7;

/// When each day is revised, which is once.
#[derive(Clone, Copy, Debug, PartialEq)]
enum RevisionTiming {
    DaysAhead(i64),
    /// On the last such day of the week on which it is still filling.
    Weekly(Weekday),
}

#[derive(Clone, Debug, Serialize)]
pub struct RevisionStudy {
    pub days_ahead: i64,
    #[serde(flatten)]
    pub gain: RevisionGain,
    /// The tested service-days whose bookings so far it could use.
    pub days_with_bookings: usize,
    pub by_lead: Vec<AtLead>,
    pub by_weekday: Vec<OnWeekday>,
}

/// Over the same plans, never revised.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct RevisionGain {
    /// After paying for the changes.
    pub saving: Saving,
    pub mean_changed: f64,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct AtLead {
    pub days_ahead: i64,
    #[serde(flatten)]
    pub gain: RevisionGain,
}

#[derive(Clone, Debug, Serialize)]
pub struct OnWeekday {
    pub weekday: String,
    #[serde(flatten)]
    pub gain: RevisionGain,
}

impl RevisionTiming {
    fn all(days_ahead: i64) -> impl Iterator<Item = Self> {
        let leads = BTreeSet::from_iter(LEADS.into_iter().chain([days_ahead]));
        let weekly = week_from(Weekday::Mon).map(Self::Weekly);
        leads.into_iter().map(Self::DaysAhead).chain(weekly)
    }

    /// No earlier than the eve of its month, when the plan is made.
    fn lead_of(self, date: Date) -> i64 {
        let lead = match self {
            Self::DaysAhead(days) => days,
            Self::Weekly(weekday) => {
                let mut leads = MIN_LEAD_DAYS..MIN_LEAD_DAYS + WEEK;
                let falls_on_it = |&lead: &i64| add_days(date, -lead).weekday() == weekday;
                leads.find(falls_on_it).unwrap_or(WEEK)
            }
        };
        lead.min(date.day().into())
    }
}

/// Gives each of one month's `days` its revisions under every timing, with the month's own
/// `model` and the newest snapshot at each lead.
pub fn revise_month(
    ctx: PlanningContext,
    service: &ServiceId,
    model: &ServiceModel,
    days: &mut [ReplayedDay],
    days_ahead: i64,
) {
    let snapshots_of = |day: &ReplayedDay| -> BTreeMap<i64, BookingSnapshot> {
        let leads = RevisionTiming::all(days_ahead).map(|timing| timing.lead_of(day.date));
        let newest = |lead: i64| {
            ctx.records
                .advance_snapshot(service, day.date, add_days(day.date, -lead))
        };
        leads
            .filter_map(|lead| Some((lead, newest(lead)?)))
            .collect()
    };
    let by_day: Vec<BTreeMap<i64, BookingSnapshot>> = days.iter().map(snapshots_of).collect();
    // Leads often share a snapshot, which is priced once.
    let mut distinct = BTreeMap::new();
    for (day, snapshots) in days.iter().zip(&by_day) {
        for &snapshot in snapshots.values() {
            let given = DayInputs {
                fixed: Some(day.planned()),
                snapshot: Some(snapshot),
                is_revision: true,
            };
            distinct.insert((day.date, snapshot.as_of), given);
        }
    }
    if distinct.is_empty() {
        return;
    }
    let given = distinct.iter().map(|(&(date, _), &given)| (date, given));
    let priced = PricedService::new(ctx, service, model, given, StaffPool::Own);
    let change = ctx.settings.staff.change;
    let mut revised = BTreeMap::new();
    for (&key, day) in distinct.keys().zip(&priced.days) {
        if let Some(planned) = day.fixed.filter(|_| day.uses_bookings()) {
            revised.insert(key, priced.revised(day, planned, change));
        }
    }
    for (day, snapshots) in days.iter_mut().zip(by_day) {
        for (lead, snapshot) in snapshots {
            let staffing = revised.get(&(day.date, snapshot.as_of));
            day.revisions
                .extend(staffing.map(|&staffing| (lead, staffing)));
        }
    }
}

impl RevisionStudy {
    pub fn steps(days_ahead: i64) -> usize {
        RevisionTiming::all(days_ahead).count()
    }

    /// Tries every timing, and leaves the policy `revised` at `days_ahead`.
    pub fn of(
        ctx: PlanningContext,
        replayed: &mut ReplayedDays,
        days_ahead: i64,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let mut by_lead = Vec::new();
        let mut by_weekday = Vec::new();
        for timing in RevisionTiming::all(days_ahead) {
            progress.step()?;
            match (timing, replay(ctx, replayed, timing)) {
                (_, None) => {}
                (RevisionTiming::DaysAhead(days_ahead), Some(gain)) => {
                    by_lead.push(AtLead { days_ahead, gain })
                }
                (RevisionTiming::Weekly(weekday), _) if ctx.settings.staff.weekend.has(weekday) => {
                }
                (RevisionTiming::Weekly(weekday), Some(gain)) => by_weekday.push(OnWeekday {
                    weekday: DayKind::from(weekday).to_string(),
                    gain,
                }),
            }
        }
        let asked = RevisionTiming::DaysAhead(days_ahead);
        let gain = replay(ctx, replayed, asked);
        let has_bookings =
            |day: &&ReplayedDay| day.revisions.contains_key(&asked.lead_of(day.date));
        Ok(gain.map(|gain| Self {
            days_ahead,
            gain,
            days_with_bookings: replayed.values().flatten().filter(has_bookings).count(),
            by_lead,
            by_weekday,
        }))
    }

    /// Where bookings so far could be used on under half of the `tested` service-days.
    pub fn warning(&self, tested: usize) -> Option<BacktestWarning> {
        let used = self.days_with_bookings;
        let days_ahead = self.days_ahead;
        (2 * used < tested).then_some(BacktestWarning::FewSnapshots {
            days_ahead,
            used,
            tested,
        })
    }

    pub fn has_changes(&self) -> bool {
        self.by_lead.iter().any(|at| at.gain.mean_changed > 0.0)
    }
}

/// Replays the policy `revised` under `timing`.
fn replay(
    ctx: PlanningContext,
    replayed: &mut ReplayedDays,
    timing: RevisionTiming,
) -> Option<RevisionGain> {
    let settings = ctx.settings;
    for day in replayed.values_mut().flatten() {
        let revised = day.revisions.get(&timing.lead_of(day.date));
        day.revise_to(
            revised.copied().unwrap_or(day.planned()),
            settings.staff.change,
        );
    }
    lend(settings, replayed, &[Policy::Revised]);
    let days = || replayed.values().flatten();
    Some(RevisionGain {
        saving: Saving::of(Policy::Revised, Policy::Callboard, &settings.costs, days())?,
        mean_changed: stats::mean(days().map(|day| f64::from(day.changed(Policy::Revised))))?,
    })
}
