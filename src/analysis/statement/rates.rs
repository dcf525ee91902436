//! The paid rates that were in force on each day of a month.

use serde::Serialize;

use crate::model::{Costs, Date, Days, Month, Records, Settings, Span};

/// In money, but for the hours of a shift.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Rates {
    pub call: f64,
    pub standby: f64,
    pub overtime: f64,
    pub shift_hours: f64,
    pub extra_shift: f64,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct RatePeriod {
    #[serde(flatten)]
    pub days: Span,
    #[serde(flatten)]
    pub rates: Rates,
}

/// It has the days that the statement counts, and no others.
pub struct MonthRates(Days<Rates>);

impl Rates {
    fn on(records: &Records, date: Date) -> Self {
        let (settings, _) = Settings::read_stored(&records.settings_on(date));
        Self {
            call: settings.costs.call,
            standby: settings.costs.standby,
            overtime: settings.costs.overtime,
            shift_hours: settings.costs.shift_hours,
            extra_shift: settings.extra_shift(),
        }
    }

    /// With the hidden costs of `today`, which have no dates.
    pub fn with(self, today: Costs) -> Costs {
        Costs {
            call: self.call,
            standby: self.standby,
            overtime: self.overtime,
            shift_hours: self.shift_hours,
            ..today
        }
    }
}

impl MonthRates {
    pub fn of(records: &Records, month: Month, through: Date) -> Self {
        let dates = month.days().take_while(|&date| date <= through);
        Self(dates.map(|date| (date, Rates::on(records, date))).collect())
    }

    pub fn days(&self) -> impl Iterator<Item = (Date, Rates)> {
        self.0.iter().map(|(&date, &rates)| (date, rates))
    }

    pub fn periods(&self) -> Vec<RatePeriod> {
        let mut periods: Vec<RatePeriod> = Vec::new();
        for (date, rates) in self.days() {
            match periods.last_mut() {
                Some(last) if last.rates == rates => last.days.to = date,
                _ => periods.push(RatePeriod {
                    days: Span::only(date),
                    rates,
                }),
            }
        }
        periods
    }
}
