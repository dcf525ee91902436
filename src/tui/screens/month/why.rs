//! The reasons for one day's numbers, in plain words.

use crate::demand::{Forecast, ServiceModel};
use crate::department::DepartmentState;
use crate::model::format::{self, Currency};
use crate::model::{Costs, ServiceDay, Staffing};
use crate::present::plan::NEGLIGIBLE;
use crate::present::revision;
use crate::solve::PlannedDay;
use crate::tui::dialogs::Notice;
use crate::tui::widgets::Page;

const LABEL_WIDTH: u16 = 10;
const PAPERS_COSTS: &str =
    "The costs of idle time and of not being called are the paper's. Costs learns yours.";
const NO_ROOMS: &str = "Unknown, so only hours are counted, and a room may have nobody. Set the \
    service's rooms in Data, or import a case log with its times.";
const NEARLY_EMPTY: &str =
    "With under a 2% chance that anything is booked, nobody is listed beyond the minimum.";

pub fn notice(state: DepartmentState, day: PlannedDay) -> Notice {
    let service_day = ServiceDay::new(&day.service_id, day.date);
    Notice::new(
        format!("Why {} for {service_day}", day.staffing),
        move |page| {
            let Some(forecast) = &day.forecast else {
                let service = &day.service;
                page.text(&format!(
                    "{service} is closed on such days: its history shows no work on them, or the \
                 setting {service}.open_days says so."
                ));
                return;
            };
            // A plan is on show, so the models are fitted already.
            let demand = state.demand().ok();
            let reasons = DayReasons {
                day: &day,
                forecast,
                model: demand.and_then(|demand| demand.get(&day.service_id)),
                costs: &state.settings.costs,
                currency: &state.settings.currency,
            };
            reasons.write(page);
            if state.has_default_costs() {
                page.gap().note(PAPERS_COSTS);
            }
        },
    )
}

struct DayReasons<'a> {
    day: &'a PlannedDay,
    forecast: &'a Forecast,
    model: Option<&'a ServiceModel>,
    costs: &'a Costs,
    currency: &'a Currency,
}

impl DayReasons<'_> {
    fn write(&self, page: &mut Page) {
        let reasons = [
            ("Bookings", Some(self.bookings())),
            ("Rooms", Some(self.rooms())),
            ("So far", self.so_far()),
            ("Balance", Some(self.balance())),
            ("Nearby", Some(self.nearby())),
            ("People", self.people()),
            ("The list", self.few_backups()),
            ("Best", self.against_best()),
            ("Risk", self.risk()),
        ];
        for (label, reason) in reasons {
            if let Some(reason) = reason {
                page.labelled(label, LABEL_WIDTH, &reason);
            }
        }
        page.warnings(self.model.iter().flat_map(|model| &model.warnings));
    }

    fn bookings(&self) -> String {
        let mean = format::hours(self.forecast.mean());
        let likely = self.forecast.likely();
        let low = format::hours(*likely.start());
        let high = format::hours(*likely.end());
        let basis = match self.day.guess {
            Some(guess) => guess.to_string(),
            None => self
                .model
                .map(ServiceModel::description)
                .unwrap_or_default(),
        };
        format!("About {mean} h; on 8 days in 10, from {low} to {high} h ({basis}).")
    }

    fn rooms(&self) -> String {
        let day = self.day;
        let Some((likely, for_hours)) = day.likely_rooms().zip(day.by_hours_alone) else {
            return NO_ROOMS.to_owned();
        };
        let model = &day.cost_model;
        let (low, high) = likely.into_inner();
        let people = format::count(model.people_for(high) as usize, "person");
        let range = if low == high {
            format!("Most likely {low} at once, which take {people}")
        } else {
            format!("On 8 days in 10, from {low} to {high} at once, which take up to {people}")
        };
        let each = model.rooms_per_person;
        let shared = if each > 1.0 {
            format!(" at {each} rooms each")
        } else {
            String::new()
        };
        let verdict = if day.is_set_by_rooms() {
            format!(
                "The rooms set the number: by hours alone it would be {for_hours}, not {}",
                day.by_numbers
            )
        } else {
            "The hours set the number, and the rooms add nobody to it".to_owned()
        };
        format!("{range}{shared}. {verdict}.")
    }

    fn so_far(&self) -> Option<String> {
        let reading = self.day.filling.as_ref()?;
        Some(revision::snapshot_reading(reading, self.forecast.mean()))
    }

    fn balance(&self) -> String {
        let regular = self.day.staffing.regular;
        let capacity = format::hours(self.costs.capacity(regular));
        let overtime = format::hours(self.day.cost_split.overtime_hours);
        let idle = format::hours(self.day.cost_split.idle_hours);
        let overtime_price = self.currency.amount(self.costs.overtime);
        let idle_price = self.currency.amount(self.costs.idle);
        let each = self.day.cost_model.rooms_per_person;
        let shared = if each > 1.0 {
            format!(", each in {each} rooms")
        } else {
            String::new()
        };
        format!(
            "{regular} on duty give {capacity} h{shared}. Expect {overtime} h of overtime at \
             {overtime_price}, and {idle} idle hours at {idle_price}."
        )
    }

    fn nearby(&self) -> String {
        let day = self.day;
        let Staffing { regular, on_call } = day.staffing;
        let mut others = Vec::new();
        if regular > 0 {
            others.push(Staffing::new(regular - 1, on_call));
        }
        others.push(Staffing::new(regular + 1, on_call));
        if on_call > 0 {
            others.push(Staffing::new(regular, on_call - 1));
        }
        others.push(Staffing::new(regular, on_call + 1));
        let priced = |other: Staffing| match day.cost_of(other) {
            Some(cost) if day.has_people_for(other) => {
                let extra = self.currency.change(cost - day.expected_cost);
                let caveat = if day.breaks_risk(other) {
                    " but is too risky"
                } else {
                    ""
                };
                format!("{other} costs {extra}{caveat}")
            }
            _ => format!("{other} lacks the people"),
        };
        format::list(others.into_iter().map(priced)) + "."
    }

    fn people(&self) -> Option<String> {
        let day = self.day;
        let alone = day.by_numbers;
        let saving = day.best_cost - day.cost_of(alone)?;
        let saving = self.currency.amount(saving);
        let reason = if day.best.people() > alone.people() {
            "More are planned, since unused shifts, wishes or changes would cost more than that"
        } else {
            "But the people for it are resting, needed elsewhere, or cost more than that in extra \
             shifts, lending, wishes or changes"
        };
        (day.best != alone)
            .then(|| format!("By numbers alone it would be {alone}, for {saving} less. {reason}."))
    }

    fn few_backups(&self) -> Option<String> {
        if self.forecast.is_nearly_empty() && self.day.risk_cost == 0.0 {
            return Some(NEARLY_EMPTY.to_owned());
        }
        let costs = self.costs;
        let free = costs.threshold;
        let fee = self.currency.amount(costs.call);
        let gain = (costs.capacity(1) * costs.overtime - costs.call).max(0.0);
        let gain = self.currency.amount(gain);
        let not_called = self.currency.amount(costs.not_called);
        (self.day.by_numbers.on_call <= free).then(|| {
            if self.day.is_set_by_rooms() {
                return format!(
                    "It is small because each person passed over, beyond {free}, costs \
                     {not_called}. Lists grow as that cost falls: try What-if."
                );
            }
            format!(
                "It is small because a call costs {fee} and saves at most {gain} more than that \
                 in overtime, while each person passed over, beyond {free}, costs {not_called}. \
                 Lists grow as either cost falls: try What-if."
            )
        })
    }

    fn against_best(&self) -> Option<String> {
        let day = self.day;
        let whose = if day.overridden {
            "Your override"
        } else if day.published {
            "The published plan"
        } else {
            "The plan that its call was saved for"
        };
        let extra = self.currency.change(day.cost_over_best());
        let reason = day.reason.as_deref().unwrap_or_default();
        (day.staffing != day.best)
            .then(|| format!("{whose} costs {extra} against {}. {reason}", day.best))
    }

    fn risk(&self) -> Option<String> {
        let day = self.day;
        let mut sentences = Vec::new();
        if !day.uncovered_chance.is_known && !day.is_at_risk() {
            sentences.push("The chance of being short is unknown, since the rooms are.".to_owned());
        } else if day.uncovered_chance.at_least >= NEGLIGIBLE {
            let chance = day.uncovered_chance;
            let rooms = if day.cost_model.rooms.is_some() {
                "the rooms, or "
            } else {
                ""
            };
            let longest = self.costs.longest_day();
            sentences.push(format!(
                "With a chance of {chance}, even the whole list cannot cover {rooms}the bookings \
                 at {longest} h each. The cover penalty stands for that, and is never paid."
            ));
        }
        if let Some(risk) = day.risk.filter(|_| day.risk_cost > 0.0) {
            let risk = format::exact_percent(risk);
            let cost = self.currency.amount(day.risk_cost);
            sentences.push(format!(
                "Staffing for a risk of {risk} adds {cost} to the best plan."
            ));
        }
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }
}
