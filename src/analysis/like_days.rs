//! What earlier months say of days like a given one: the same day of the week, or holidays.

use crate::demand::Usage;
use crate::model::{ByKind, Date, DayKind, DayRecord, Rules, ServiceId, Staffing};
use crate::numerics::stats;
use crate::solve::best_call;

/// The rule of thumb lists people for this many standard deviations of the hours.
const DEVIATIONS_LISTED: f64 = 3.0;

#[derive(Clone, Copy, Debug, Default)]
pub struct LikeDays {
    /// On duty for the mean actual hours, and listed for three standard deviations.
    pub rule_of_thumb: Staffing,
    /// The recorded average list, else the rule of thumb's.
    pub list: u32,
    /// The recorded share of listed people who were called, else the rule of thumb's.
    pub call_rate: f64,
}

struct ListUse {
    listed: u32,
    called: u32,
}

impl LikeDays {
    /// By kind of day, from the history before `end`. Holidays never seen follow the quietest day
    /// that was.
    pub fn before(rules: Rules, service: &ServiceId, usage: &Usage, end: Date) -> ByKind<Self> {
        let history = rules.records.history.days(service);
        let mut records: ByKind<Vec<&DayRecord>> = ByKind::default();
        for (date, record) in history.take_while(|(date, _)| *date < end) {
            records[rules.calendar().kind(date)].push(record);
        }
        let seen = records.map(|_, records| Self::of(rules, usage, &records));
        let week = DayKind::WEEK.into_iter().filter_map(|kind| seen[kind]);
        let quietest = week.min_by_key(|like| like.rule_of_thumb.regular);
        seen.map(|_, own| own.or(quietest).unwrap_or_default())
    }

    fn of(rules: Rules, usage: &Usage, records: &[&DayRecord]) -> Option<Self> {
        let costs = &rules.settings.costs;
        let hours: Vec<f64> = records
            .iter()
            .filter_map(|record| record.actual_hours)
            .collect();
        let people = |hours: f64| (hours / costs.shift_hours).round() as u32;
        let spread = DEVIATIONS_LISTED * stats::deviation(&hours).unwrap_or(0.0);
        let rule_of_thumb =
            Staffing::new(people(stats::mean(hours.iter().copied())?), people(spread));

        let recorded = |day: &&DayRecord| {
            Some(ListUse {
                listed: day.on_call?,
                called: day.called?,
            })
        };
        let by_the_rule = |day: &&DayRecord| {
            Some(ListUse {
                listed: rule_of_thumb.on_call,
                called: best_call(costs, usage, rule_of_thumb, day.booked_hours?),
            })
        };
        let mut lists: Vec<ListUse> = records.iter().filter_map(recorded).collect();
        if lists.is_empty() {
            lists.extend(records.iter().filter_map(by_the_rule));
        }
        let listed = stats::mean(lists.iter().map(|day| day.listed.into())).unwrap_or(0.0);
        let called = stats::mean(lists.iter().map(|day| day.called.into())).unwrap_or(0.0);
        Some(Self {
            rule_of_thumb,
            list: listed.round() as u32,
            call_rate: stats::ratio(called, listed).unwrap_or(0.0),
        })
    }
}
