//! One service's model: its open days, its forecast, its usage, its rooms, and its warnings.

use std::ops::Range;

use super::auto::Ensemble;
use super::booking_curve::{BookingCurves, DayForecast, MonthlyForecast};
use super::inputs::FitInputs;
use super::regressions::Regressions;
use super::series::{DayFeatures, Observation, busiest, mean_hours};
use super::shift::LevelShift;
use super::training::TrainingData;
use super::typical::TypicalModel;
use super::zeros::ZeroModel;
use super::{Forecast, RoomLaws, Usage, fit_usage};
use crate::model::calendar::Holidays;
use crate::model::{
    BookingSnapshot, ByKind, Date, DayKind, ForecastWarning, ModelChoice, TypicalHours, UnseenDay,
    Weekdays,
};

/// The spread of a component that is never drawn from. A forecast needs one to be valid.
const UNUSED_SIGMA: f64 = 0.5;

#[derive(Clone, Debug)]
pub struct ServiceModel {
    pub usage: Usage,
    /// Empty where too few days have rooms.
    pub rooms: RoomLaws,
    pub open_days: Weekdays,
    /// The `changes` come first.
    pub warnings: Vec<ForecastWarning>,
    pub changes: Vec<ForecastWarning>,
    pub shift: Option<LevelShift>,
    pub last_day: Option<Date>,
    pub thin: bool,
    pub busiest: f64,
    /// What the spread of booked hours is multiplied by, to study its cost.
    pub spread: f64,
    pub curves: BookingCurves,
    closed_from: Option<Date>,
    is_open_on_holidays: bool,
    zeros: ZeroModel,
    bookings: HoursModel,
    /// The kind of day whose data each kind uses: itself, unless it was never seen.
    proxies: ByKind<DayKind>,
    /// The same, among days with bookings.
    booked_proxies: ByKind<DayKind>,
}

#[derive(Clone, Debug)]
enum HoursModel {
    Never,
    Typical(TypicalModel),
    Auto(Ensemble),
    TwoPart(Regressions),
    Mixture(Regressions),
}

impl ServiceModel {
    pub fn fit(inputs: &FitInputs, dates: Range<Date>) -> Self {
        let data = TrainingData::gather(inputs, dates);
        let mut model = Self::from_history(inputs, &data);
        if let Some(typical) = inputs.entry.typical.filter(|_| data.is_too_short()) {
            model.start_from(typical, inputs, &data);
        }
        if model.closed_from.is_some_and(|from| from <= inputs.today) {
            model.warnings.clear();
            model.changes.clear();
            model.thin = false;
        }
        model
    }

    fn from_history(inputs: &FitInputs, data: &TrainingData) -> Self {
        let TrainingData { series, booked, .. } = data;
        let (service, choice) = (inputs.service, inputs.model);
        let zeros = match choice {
            ModelChoice::Auto => ZeroModel::auto(series),
            ModelChoice::TwoPart | ModelChoice::Mixture => ZeroModel::paper(series),
        };
        let bookings = match choice {
            _ if booked.is_empty() => HoursModel::Never,
            ModelChoice::Auto => HoursModel::Auto(Ensemble::fit(booked)),
            ModelChoice::TwoPart => HoursModel::TwoPart(Regressions::lognormal(booked)),
            ModelChoice::Mixture => HoursModel::Mixture(Regressions::mixture(booked)),
        };
        let last_day = series.last().map(|obs| obs.day.date);
        let shift = match &bookings {
            HoursModel::Never | HoursModel::Typical(_) => None,
            HoursModel::Auto(blend) => blend.shift,
            HoursModel::TwoPart(_) | HoursModel::Mixture(_) => Ensemble::shift_in(booked),
        };
        let shift = shift.filter(|shift| last_day.is_some_and(|day| shift.is_recent_on(day)));

        let mut changes = Vec::new();
        if let Some(shift) = shift {
            let is_followed = choice == ModelChoice::Auto;
            changes.push(shift.warning(service, is_followed));
        }
        changes.extend(zeros.changes(service));
        let rooms = data.rooms.fit();
        let learned = rooms.as_ref().filter(|_| inputs.learns_rooms);
        changes.extend(learned.and_then(|fit| fit.changes(service)));
        let mut warnings = changes.clone();
        warnings.extend(data.warnings(service));
        if inputs.learns_rooms {
            warnings.extend(data.rooms.warning(service, rooms.as_ref()));
        }
        Self {
            usage: fit_usage(&data.hours, choice),
            rooms: rooms.map(|fit| fit.laws).unwrap_or_default(),
            open_days: data.open_days,
            warnings,
            changes,
            shift,
            last_day,
            thin: data.is_thin(),
            busiest: busiest(series),
            spread: 1.0,
            curves: BookingCurves::fit(data, inputs.snapshots, inputs.today),
            closed_from: inputs.entry.closed_from,
            is_open_on_holidays: data.is_open_on_holidays,
            zeros,
            bookings,
            proxies: proxies(series),
            booked_proxies: proxies(booked),
        }
    }

    /// Puts the `typical` hours in place of what a short history says of the bookings.
    fn start_from(&mut self, typical: TypicalHours, inputs: &FitInputs, data: &TrainingData) {
        self.open_days = inputs.open_days.unwrap_or(typical.open_days());
        self.is_open_on_holidays = self.open_days.count() == DayKind::WEEK.len();
        self.bookings = HoursModel::Typical(TypicalModel::fit(typical, &data.series));
        self.busiest = self.busiest.max(typical.busiest());
        self.proxies = ByKind::from_fn(|kind| kind);
        self.thin = true;
        self.shift = None;
        self.changes.clear();
        self.warnings = vec![ForecastWarning::FromTypicalHours {
            service: inputs.service.clone(),
            days: data.series.len(),
        }];
    }

    pub fn is_open(&self, date: Date, calendar: Holidays) -> bool {
        self.open_days.includes(date)
            && (self.is_open_on_holidays || !calendar.is_holiday(date))
            && self.closed_from.is_none_or(|from| date < from)
    }

    /// `None` on a day when the service is closed.
    pub fn forecast(&self, date: Date, calendar: Holidays) -> Option<Forecast> {
        if !self.is_open(date, calendar) {
            return None;
        }
        self.forecast_of(DayFeatures::of(date, calendar))
    }

    /// The forecast updated by a `snapshot` of the day's bookings so far, where it has one.
    pub fn day_forecast(
        &self,
        date: Date,
        calendar: Holidays,
        snapshot: Option<BookingSnapshot>,
    ) -> DayForecast {
        let forecast = self.forecast(date, calendar);
        let has_ended = self.closed_from.is_some_and(|from| from <= date);
        let Some(snapshot) = snapshot.filter(|_| !has_ended) else {
            return DayForecast {
                forecast,
                ..DayForecast::default()
            };
        };
        let day = DayFeatures::of(date, calendar);
        let prior = MonthlyForecast {
            date,
            kind: self.proxies[day.kind()],
            forecast,
            as_working_day: self.forecast_of(day.as_kind(self.curves.working_kind(date))),
        };
        self.curves.update(prior, snapshot)
    }

    /// Whether or not the service is open then.
    fn forecast_of(&self, day: DayFeatures) -> Option<Forecast> {
        let date = day.date;
        let day = day.as_kind(self.proxies[day.kind()]);
        let booked_day = day.as_kind(self.booked_proxies[day.kind()]);
        let nothing = || Some(Forecast::lognormal(1.0, 0.0, UNUSED_SIGMA));
        let of_parts = |components| Forecast {
            p_zero: self.zeros.chance(day),
            components,
        };
        let forecast = match &self.bookings {
            HoursModel::Never => return nothing(),
            HoursModel::Typical(typical) => match typical.forecast(date) {
                Some(forecast) => forecast,
                None => return nothing(),
            },
            HoursModel::Auto(blend) => of_parts(blend.components(booked_day)),
            HoursModel::TwoPart(fit) | HoursModel::Mixture(fit) => {
                of_parts(fit.components(booked_day))
            }
        };
        if self.spread == 1.0 {
            return Some(forecast);
        }
        Some(forecast.with_spread(self.spread))
    }

    pub fn unseen_day(&self, date: Date, calendar: Holidays) -> Option<UnseenDay> {
        let unseen = calendar.kind(date);
        let like = self.proxies[unseen];
        let has_closed = self.closed_from.is_some_and(|from| from <= date);
        if like == unseen || has_closed || !self.open_days.includes(date) || self.busiest <= 0.0 {
            return None;
        }
        if self.is_open(date, calendar) {
            Some(UnseenDay::Like { unseen, like })
        } else {
            Some(UnseenDay::Closed)
        }
    }

    pub fn description(&self) -> String {
        match &self.bookings {
            HoursModel::Never => "no bookings to fit".to_owned(),
            HoursModel::Typical(typical) => format!("rough: typical hours, {}", typical.hours),
            HoursModel::Auto(blend) => format!("auto: {}", blend.description()),
            HoursModel::TwoPart(_) => {
                "two-part: the paper's logistic and lognormal regressions".to_owned()
            }
            HoursModel::Mixture(_) => "mixture: the paper's two normal regressions".to_owned(),
        }
    }
}

/// Maps each kind of day to itself if it was seen, and otherwise to the quietest weekday.
fn proxies(series: &[Observation]) -> ByKind<DayKind> {
    let means = mean_hours(series);
    let mut quietest = DayKind::Holiday;
    let mut least_hours = f64::INFINITY;
    for kind in DayKind::WEEK {
        if let Some(hours) = means[kind]
            && hours < least_hours
        {
            quietest = kind;
            least_hours = hours;
        }
    }
    means.map(|kind, mean| if mean.is_some() { kind } else { quietest })
}

#[cfg(test)]
mod tests;
