//! One service's model: its open days, its forecast, its usage, its rooms, and what to be wary of.

use std::ops::Range;

use super::auto::Blend;
use super::evidence::Evidence;
use super::filling::{Filling, Prior, Sharpened};
use super::paper::Regressions;
use super::series::{Day, Observation, busiest, mean_hours};
use super::shift::Shift;
use super::typical::Typical;
use super::zeros::Zeros;
use super::{Forecast, RoomLaws, Usage, fit_usage};
use crate::model::calendar::Holidays;
use crate::model::{
    BookingSnapshot, ByDate, ByKind, Date, DayKind, DayRecord, ForecastWarning, ModelChoice,
    PlanningContext, ServiceId, TypicalHours, UnseenDay, Weekdays,
};

/// The spread of a bell that is never drawn from. A forecast needs one to be valid.
const UNUSED_SIGMA: f64 = 0.5;

#[derive(Clone, Debug)]
pub struct ServiceModel {
    pub usage: Usage,
    /// It has none where too few days have their rooms.
    pub rooms: RoomLaws,
    pub open_days: Weekdays,
    /// Its `news` come first.
    pub warnings: Vec<ForecastWarning>,
    /// That its work has lately changed.
    pub news: Vec<ForecastWarning>,
    /// A recent change in the level of its booked hours.
    pub shift: Option<Shift>,
    /// The latest day that was fitted.
    pub last_day: Option<Date>,
    /// Whether the history is too short to lean on.
    pub thin: bool,
    /// The most hours booked on a day that was fitted.
    pub busiest: f64,
    /// What the spread of booked hours is multiplied by, to study its cost.
    pub spread: f64,
    pub filling: Filling,
    closed_from: Option<Date>,
    is_open_on_holidays: bool,
    zeros: Zeros,
    bookings: Bookings,
    /// The kind of day that speaks for each: itself, unless it was never seen.
    stand_ins: ByKind<DayKind>,
    /// The same, among days with bookings.
    booked_stand_ins: ByKind<DayKind>,
}

#[derive(Clone, Debug)]
enum Bookings {
    Never,
    Typical(Typical),
    Auto(Blend),
    TwoPart(Regressions),
    Mixture(Regressions),
}

impl ServiceModel {
    /// Fits those `dates` of `history`, under the settings of `service`.
    pub fn fit(
        rules: PlanningContext,
        service: &ServiceId,
        history: &ByDate<DayRecord>,
        dates: Range<Date>,
    ) -> Self {
        let evidence = Evidence::gather(rules, service, history, dates);
        let entry = rules.records.entry_of(service);
        let mut model = Self::from_history(rules, service, &evidence);
        if let Some(typical) = entry.typical.filter(|_| evidence.is_scant()) {
            model.start_from(typical, rules, service, &evidence);
        }
        model.closed_from = entry.closed_from;
        if rules.records.is_closed_on(service, rules.today) {
            model.warnings.clear();
            model.news.clear();
            model.thin = false;
        }
        model
    }

    fn from_history(rules: PlanningContext, service: &ServiceId, evidence: &Evidence) -> Self {
        let Evidence { series, booked, .. } = evidence;
        let choice = rules.settings.model_of(service);
        let zeros = match choice {
            ModelChoice::Auto => Zeros::auto(series),
            ModelChoice::TwoPart | ModelChoice::Mixture => Zeros::paper(series),
        };
        let bookings = match choice {
            _ if booked.is_empty() => Bookings::Never,
            ModelChoice::Auto => Bookings::Auto(Blend::fit(booked)),
            ModelChoice::TwoPart => Bookings::TwoPart(Regressions::lognormal(booked)),
            ModelChoice::Mixture => Bookings::Mixture(Regressions::mixture(booked)),
        };
        let last_day = series.last().map(|seen| seen.day.date);
        let shift = match &bookings {
            Bookings::Never | Bookings::Typical(_) => None,
            Bookings::Auto(blend) => blend.shift,
            Bookings::TwoPart(_) | Bookings::Mixture(_) => Blend::shift_in(booked),
        };
        let shift = shift.filter(|shift| last_day.is_some_and(|day| shift.is_news_on(day)));

        let mut news = Vec::new();
        if let Some(shift) = shift {
            let is_followed = choice == ModelChoice::Auto;
            news.push(shift.warning(service, is_followed));
        }
        news.extend(zeros.news(service));
        let rooms = evidence.rooms.fit();
        let learns_rooms = rules.settings.of(service).rooms.is_none();
        news.extend(
            rooms
                .as_ref()
                .filter(|_| learns_rooms)
                .and_then(|fit| fit.news(service)),
        );
        let mut warnings = news.clone();
        warnings.extend(evidence.cautions(service));
        if learns_rooms {
            warnings.extend(evidence.rooms.caution(service, rooms.as_ref()));
        }
        Self {
            usage: fit_usage(&evidence.hours, choice),
            rooms: rooms.map(|fit| fit.laws).unwrap_or_default(),
            open_days: evidence.open_days,
            warnings,
            news,
            shift,
            last_day,
            thin: evidence.is_thin(),
            busiest: busiest(series),
            spread: 1.0,
            filling: Filling::fit(
                evidence,
                rules.records.bookings.by_service().get(service),
                rules.today,
            ),
            closed_from: None,
            is_open_on_holidays: evidence.is_open_on_holidays,
            zeros,
            bookings,
            stand_ins: stand_ins(series),
            booked_stand_ins: stand_ins(booked),
        }
    }

    /// Puts the `typical` hours in place of what a short history says of the bookings.
    fn start_from(
        &mut self,
        typical: TypicalHours,
        rules: PlanningContext,
        service: &ServiceId,
        evidence: &Evidence,
    ) {
        let chosen_days = rules.settings.of(service).open_days;
        self.open_days = chosen_days.unwrap_or(typical.open_days());
        self.is_open_on_holidays = self.open_days.count() == DayKind::WEEK.len();
        self.bookings = Bookings::Typical(Typical::fit(typical, &evidence.series));
        self.busiest = self.busiest.max(typical.busiest());
        self.stand_ins = ByKind::from_fn(|kind| kind);
        self.thin = true;
        self.shift = None;
        self.news.clear();
        self.warnings = vec![ForecastWarning::FromTypicalHours {
            service: service.clone(),
            days: evidence.series.len(),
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
        self.forecast_of(Day::of(date, calendar))
    }

    /// The forecast in the light of a `snapshot` of the day's bookings so far, where it has one.
    pub fn sharpened(
        &self,
        date: Date,
        calendar: Holidays,
        snapshot: Option<BookingSnapshot>,
    ) -> Sharpened {
        let forecast = self.forecast(date, calendar);
        let has_ended = self.closed_from.is_some_and(|from| from <= date);
        let Some(snapshot) = snapshot.filter(|_| !has_ended) else {
            return Sharpened {
                forecast,
                reading: None,
            };
        };
        let day = Day::of(date, calendar);
        let prior = Prior {
            date,
            kind: self.stand_ins[day.kind()],
            forecast,
            as_working_day: self.forecast_of(day.as_kind(self.filling.working_kind(date))),
        };
        self.filling.sharpen(prior, snapshot)
    }

    /// Whether or not the service is open then.
    fn forecast_of(&self, day: Day) -> Option<Forecast> {
        let date = day.date;
        let day = day.as_kind(self.stand_ins[day.kind()]);
        let booked_day = day.as_kind(self.booked_stand_ins[day.kind()]);
        let nothing = || Some(Forecast::lognormal(1.0, 0.0, UNUSED_SIGMA));
        let of_parts = |components| Forecast {
            p_zero: self.zeros.chance(day),
            components,
        };
        let forecast = match &self.bookings {
            Bookings::Never => return nothing(),
            Bookings::Typical(typical) => match typical.forecast(date) {
                Some(forecast) => forecast,
                None => return nothing(),
            },
            Bookings::Auto(blend) => of_parts(blend.components(booked_day)),
            Bookings::TwoPart(fit) | Bookings::Mixture(fit) => of_parts(fit.components(booked_day)),
        };
        if self.spread == 1.0 {
            return Some(forecast);
        }
        Some(forecast.with_spread(self.spread))
    }

    /// Why the forecast for `date` is borrowed from another kind of day, if it is.
    pub fn guess(&self, date: Date, calendar: Holidays) -> Option<UnseenDay> {
        let unseen = calendar.kind(date);
        let like = self.stand_ins[unseen];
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
            Bookings::Never => "no bookings to fit".to_owned(),
            Bookings::Typical(typical) => format!("rough: typical hours, {}", typical.hours),
            Bookings::Auto(blend) => format!("auto: {}", blend.description()),
            Bookings::TwoPart(_) => {
                "two-part: the paper's logistic and lognormal regressions".to_owned()
            }
            Bookings::Mixture(_) => "mixture: the paper's two normal regressions".to_owned(),
        }
    }
}

/// Each kind of day that was seen speaks for itself, and the quietest day of the week for the rest.
fn stand_ins(series: &[Observation]) -> ByKind<DayKind> {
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
