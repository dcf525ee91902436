//! A month solved again under trial settings.

use rayon::prelude::*;

use super::{Result, StaffingChange, Trials};
use crate::model::{ByDate, Date, Month, NewSetting, ServiceId, SettingKey, StaffPool, Staffing};
use crate::progress::Progress;
use crate::solve::{
    ChanceShort, DayInputs, PlannedDay, PricedDay, PricedService, RosterCost, SolveMethod, choose,
    price_month,
};

#[derive(Clone, Debug)]
pub struct WhatIf {
    pub month: Month,
    pub now: PlanTotals,
    /// The best plan under the trial, with overrides kept.
    pub trial: PlanTotals,
    /// The present plan, priced under the trial.
    pub kept_cost: f64,
    pub kept_short: usize,
    /// By date, and then by service.
    pub moves: Vec<StaffingChange>,
    /// `None` by numbers alone.
    pub names: Option<NamedTrial>,
}

/// What names add to a trial. Its costs then hold those of the rules.
#[derive(Clone, Debug)]
pub struct NamedTrial {
    pub now: RosterCost,
    pub trial: RosterCost,
    pub kept_violators: usize,
}

#[derive(Clone, Debug, Default)]
pub struct PlanTotals {
    /// Expected, for the whole month: cash and weighed costs together.
    pub cost: f64,
    /// The part of that which is fees, standby, overtime and extra shifts.
    pub cash: f64,
    /// The service-days on which even all backups are expected to be too few.
    pub days_short: f64,
    /// Whether that leaves out any day's rooms, since they are unknown.
    pub lacks_rooms: bool,
    pub staffings: ByDate<Staffing>,
}

#[derive(Clone, Copy, Debug)]
pub struct CurvePoint {
    pub value: f64,
    pub cost: f64,
}

impl WhatIf {
    fn empty(month: Month) -> Self {
        Self {
            month,
            now: PlanTotals::default(),
            trial: PlanTotals::default(),
            kept_cost: 0.0,
            kept_short: 0,
            moves: Vec::new(),
            names: None,
        }
    }

    fn add(
        &mut self,
        planned: &PlannedDay,
        priced: &PricedService,
        day: &PricedDay,
        best: Staffing,
    ) {
        let kept = planned.staffing;
        let tried = if planned.overridden { kept } else { best };
        self.now.add(day.date, kept, planned.uncovered_chance);
        self.now.cost += planned.expected_cost;
        self.now.cash += planned.cost_split.explicit();
        self.trial.add(day.date, tried, day.uncovered_chance(tried));
        self.trial.cost += priced.cost(day, tried);
        self.trial.cash += priced.outlook(day, tried).cost_split.explicit();
        self.kept_cost += priced.cost(day, kept);
        self.kept_short += usize::from(day.is_short_of_people(kept));
        self.moves.extend(StaffingChange::of(planned, tried));
    }

    /// The same, from a whole plan of the trial. Costs are left to the rosters' totals.
    fn add_named(&mut self, planned: &PlannedDay, day: &PlannedDay, tried: Staffing) {
        let kept = planned.staffing;
        let chance = day
            .uncovered_chance_of(tried)
            .unwrap_or(day.uncovered_chance);
        self.now.add(day.date, kept, planned.uncovered_chance);
        self.trial.add(day.date, tried, chance);
        self.trial.cash += if tried == day.staffing {
            day.cost_split.explicit()
        } else {
            day.best_cash
        };
        let kept_cost = day.cost_of(kept).filter(|_| planned.unfilled == 0);
        self.kept_cost += kept_cost.unwrap_or(planned.expected_cost);
        self.kept_short += usize::from(!day.has_people_for(kept));
        self.moves.extend(StaffingChange::of(planned, tried));
    }
}

impl PlanTotals {
    pub fn total_staffing(&self) -> Staffing {
        Staffing::total(self.staffings.values().copied())
    }

    fn add(&mut self, date: Date, staffing: Staffing, short: ChanceShort) {
        self.days_short += short.at_least;
        self.lacks_rooms |= !short.is_known;
        let count = self.staffings.entry(date).or_default();
        *count = Staffing::total([*count, staffing]);
    }
}

impl Trials<'_> {
    /// Whether dates or a staff list give the service's availability, and not its setting.
    pub fn has_head_counts(&self, service: &ServiceId, month: Month) -> bool {
        self.context().has_head_counts(service, month)
    }

    /// ⌈max(booked hours / shift hours, rooms) / rooms per person⌉, on the busiest day so far.
    pub fn peak_people(&self, service: &ServiceId) -> f64 {
        let shift_hours = self.settings.costs.shift_hours;
        let needs = self.records.history.days(service).map(|(_, day)| {
            let for_hours = day.booked_hours.unwrap_or(0.0) / shift_hours;
            for_hours.max(day.rooms.unwrap_or(0).into())
        });
        (needs.fold(0.0, f64::max) / self.settings.of(service).rooms_per_person).ceil()
    }

    /// By numbers alone, which answers at once.
    pub fn what_if(&self, month: Month, settings: &[NewSetting]) -> Result<WhatIf> {
        let present = self.plans().numbers(month)?;
        let trial = self.with_settings(settings)?;
        let kept = |service: &ServiceId, date| DayInputs {
            fixed: present.day(service, date).map(|day| day.staffing),
            ..DayInputs::of(trial.context(), service, date)
        };
        // One pricing serves the present numbers and the best. Totals need no report of each day.
        let services = price_month(
            trial.context(),
            trial.demand()?,
            month,
            StaffPool::Anyone,
            kept,
        );
        let choices = choose(&services, SolveMethod::Exact);

        let mut what_if = WhatIf::empty(month);
        for priced in &services {
            for day in &priced.days {
                if let Some(planned) = present.day(priced.service, day.date) {
                    what_if.add(planned, priced, day, choices.of(priced.service, day.date));
                }
            }
        }
        what_if.moves.sort_by_key(|moved| moved.date);
        Ok(what_if)
    }

    /// With numbers and names chosen together; `None` for a month without names. In a published
    /// month the trial is what publishing again would give.
    pub fn what_if_with_names(
        &self,
        month: Month,
        settings: &[NewSetting],
        progress: &Progress,
    ) -> Result<Option<WhatIf>> {
        let present = self.plans().plan_unless_cancelled(month, progress)?;
        let trial = if settings.is_empty() {
            self.0.clone()
        } else {
            self.with_settings(settings)?
        };
        let tried = trial.plans().plan_for_costs(month, progress)?;
        let Some((now, best)) = present.roster.clone().zip(tried.best_roster.clone()) else {
            return Ok(None);
        };
        let mut what_if = WhatIf::empty(month);
        for (planned, day) in present.days.iter().zip(&tried.days) {
            let is_fixed = day.overridden || day.date < self.today;
            what_if.add_named(planned, day, if is_fixed { day.staffing } else { day.best });
        }
        let kept = &self.plans().names(month, progress)?.crews;
        let rules = trial.plans().names(month, progress)?;
        what_if.kept_cost = RosterCost::new(what_if.kept_cost, rules.rule_costs(kept)).total_cost;
        what_if.now.cost = now.total_cost;
        what_if.now.cash = present.expected_cash;
        what_if.trial.cost = best.total_cost;
        what_if.trial.cash += best.cash();
        what_if.names = Some(NamedTrial {
            now,
            trial: best,
            kept_violators: rules.count_violators(kept),
        });
        Ok(Some(what_if))
    }

    /// By numbers alone, the trial's cost with `key` at each of `values`, on top of the `other`
    /// trial settings.
    pub fn cost_curve(
        &self,
        month: Month,
        other: &[NewSetting],
        key: &SettingKey,
        values: &[f64],
        progress: &Progress,
    ) -> Result<Vec<CurvePoint>> {
        // Fitted and solved once, before the threads would each begin to.
        self.plans().numbers(month)?;
        progress.add_steps(values.len());
        let point = |&value: &f64| {
            progress.step()?;
            let mut settings = other.to_vec();
            settings.push(NewSetting::new(key.clone(), value));
            let cost = self.what_if(month, &settings)?.trial.cost;
            Ok(CurvePoint { value, cost })
        };
        values.par_iter().map(point).collect()
    }
}
