//! The settings that were in force on each day of a month.

use serde::Serialize;

use crate::model::rates::Rates;
use crate::model::{ByDate, Date, DateRange, Month, Records, Settings};

#[derive(Clone, Copy, Debug, Serialize)]
pub struct RatePeriod {
    #[serde(flatten)]
    pub days: DateRange,
    #[serde(flatten)]
    pub rates: Rates,
}

/// It has the days that the statement counts, and no others.
pub struct MonthRates(ByDate<Settings>);

impl MonthRates {
    pub fn of(records: &Records, month: Month, through: Date) -> Self {
        let dates = month.days().take_while(|&date| date <= through);
        Self(
            dates
                .map(|date| (date, Settings::on(records, date)))
                .collect(),
        )
    }

    pub fn days(&self) -> impl Iterator<Item = (Date, &Settings)> {
        self.0.iter().map(|(&date, settings)| (date, settings))
    }

    pub fn periods(&self) -> Vec<RatePeriod> {
        let mut periods: Vec<RatePeriod> = Vec::new();
        for (date, settings) in self.days() {
            let rates = Rates::of(settings);
            match periods.last_mut() {
                Some(last) if last.rates == rates => last.days.to = date,
                _ => periods.push(RatePeriod {
                    days: DateRange::single(date),
                    rates,
                }),
            }
        }
        periods
    }
}
