//! What earlier months say of days like a given one: the same day of the week, or holidays.

use std::ops::Range;

use crate::model::{ByKind, Date, DayKind, DayRecord, PlanningContext, ServiceId, Staffing};
use crate::numerics::stats;
use crate::solve::CostModel;

/// The rule of thumb adds backups for this many standard deviations.
const BACKUP_DEVIATIONS: f64 = 3.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct KindAverages {
    /// On duty for the mean of the hours or rooms, and backups for three standard deviations.
    pub rule_of_thumb: Staffing,
    /// The recorded average of backups, else the rule of thumb's.
    pub backups: u32,
    /// The recorded share of backups who were called, else the rule of thumb's.
    pub call_rate: f64,
}

struct BackupUse {
    backups: u32,
    called: u32,
}

impl KindAverages {
    /// By kind of day, from those `dates`. Holidays never seen follow
    /// the quietest day that was.
    pub fn among(
        ctx: PlanningContext,
        service: &ServiceId,
        model_on: impl Fn(DayKind) -> CostModel,
        dates: Range<Date>,
    ) -> ByKind<Self> {
        let Some(history) = ctx.records.history.by_service().get(service) else {
            return ByKind::default();
        };
        let mut records: ByKind<Vec<&DayRecord>> = ByKind::default();
        for (&date, record) in history.range(dates) {
            records[ctx.calendar().kind(date)].push(record);
        }
        let seen = records.map(|kind, records| Self::of(&model_on(kind), &records));
        let week = DayKind::WEEK.into_iter().filter_map(|kind| seen[kind]);
        let quietest = week.min_by_key(|averages| averages.rule_of_thumb.regular);
        seen.map(|_, average| average.or(quietest).unwrap_or_default())
    }

    fn of(model: &CostModel, records: &[&DayRecord]) -> Option<Self> {
        let rule_of_thumb = rule_of_thumb(model, records)?;
        let recorded = |day: &&DayRecord| {
            Some(BackupUse {
                backups: day.on_call?,
                called: day.called?,
            })
        };
        let by_the_rule = |day: &&DayRecord| {
            Some(BackupUse {
                backups: rule_of_thumb.on_call,
                called: model.best_call(rule_of_thumb, day.booking()?),
            })
        };
        let mut uses: Vec<BackupUse> = records.iter().filter_map(recorded).collect();
        if uses.is_empty() {
            uses.extend(records.iter().filter_map(by_the_rule));
        }
        let backups = stats::mean(uses.iter().map(|day| day.backups.into())).unwrap_or(0.0);
        let called = stats::mean(uses.iter().map(|day| day.called.into())).unwrap_or(0.0);
        Some(Self {
            rule_of_thumb,
            backups: backups.round() as u32,
            call_rate: stats::ratio(called, backups).unwrap_or(0.0),
        })
    }
}

/// By the actual hours or by the rooms, whichever take more people. A planner who counts rooms
/// would not leave them out of the rule, and Callboard must not be measured against one who does.
fn rule_of_thumb(model: &CostModel, records: &[&DayRecord]) -> Option<Staffing> {
    let shifts =
        |day: &&DayRecord| Some(model.person_hours(day.actual_hours?) / model.costs.shift_hours);
    let people = |day: &&DayRecord| {
        let usual = || Some(model.rooms?.typical(day.booked_hours?));
        Some(f64::from(model.people_for(day.rooms.or_else(usual)?)))
    };
    let for_hours = mean_and_spread(records.iter().filter_map(shifts).collect())?;
    let for_rooms = mean_and_spread(records.iter().filter_map(people).collect());
    let for_rooms = for_rooms
        .filter(|_| model.rooms.is_some())
        .unwrap_or_default();
    let regular = for_hours.regular.max(for_rooms.regular);
    let everyone = for_hours.people().max(for_rooms.people());
    Some(Staffing::new(regular, everyone - regular))
}

/// On duty for the mean of each day's `people`, and backups for their spread.
fn mean_and_spread(people: Vec<f64>) -> Option<Staffing> {
    let spread = BACKUP_DEVIATIONS * stats::deviation(&people).unwrap_or(0.0);
    let mean = stats::mean(people)?;
    Some(Staffing::new(mean.round() as u32, spread.round() as u32))
}
