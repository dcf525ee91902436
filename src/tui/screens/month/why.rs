//! The reasons for one day's numbers, in words that she can repeat to the chair.

use crate::demand::Forecast;
use crate::department::Snapshot;
use crate::model::{Staffing, format};
use crate::solve::PlannedDay;
use crate::tui::dialogs::Notice;
use crate::tui::theme;
use crate::tui::widgets::Page;

pub fn notice(snapshot: Snapshot, day: PlannedDay) -> Notice {
    let title = format!(
        "Why {} for {} on {}",
        day.staffing,
        day.service_id,
        format::day(day.date)
    );
    let closed = format!(
        "{0} is closed on such days: its history shows no work on them, or the setting {0}.open_days says so.",
        day.service_id
    );
    Notice::new(title, move |page| match &day.forecast {
        Some(forecast) => explain(page, &snapshot, &day, forecast),
        None => _ = page.text(&closed),
    })
}

fn explain(page: &mut Page, snapshot: &Snapshot, day: &PlannedDay, forecast: &Forecast) {
    let costs = &snapshot.settings.costs;
    let currency = &snapshot.settings.currency;
    let split = &day.cost_split;
    // A plan is on show, so the models are fitted already.
    let model = snapshot
        .demand()
        .ok()
        .and_then(|demand| demand.get(&day.service_id));
    let mut say = |label: &str, text: String| _ = page.labelled(label, 10, &text, theme::PLAIN);
    let (low, high) = forecast.likely().into_inner();
    let [mean, low, high] = [forecast.mean(), low, high].map(format::hours);
    let basis = day
        .guess
        .map(|guess| guess.to_string())
        .or(model.map(|model| model.description()))
        .unwrap_or_default();
    say(
        "Bookings",
        format!("About {mean} h; on 8 days in 10, from {low} to {high} h ({basis})."),
    );
    if let Some(so_far) = day.booked_so_far {
        say(
            "So far",
            format!(
                "{}. That is still filling, so the forecast does not use it.",
                so_far
            ),
        );
    }
    let [capacity, overtime, idle] = [
        costs.capacity(day.staffing.regular),
        split.overtime_hours,
        split.idle_hours,
    ]
    .map(format::hours);
    let [overtime_price, idle_price, fee, not_called] =
        [costs.overtime, costs.idle, costs.call, costs.not_called]
            .map(|price| currency.amount(price));
    say(
        "Balance",
        format!(
            "{} on duty give {capacity} h. Expect {overtime} h of overtime at {overtime_price}, and {idle} idle \
             hours at {idle_price}.",
            day.staffing.regular
        ),
    );

    let Staffing { regular, on_call } = day.staffing;
    let others = [
        (regular.checked_sub(1), Some(on_call)),
        (Some(regular + 1), Some(on_call)),
        (Some(regular), on_call.checked_sub(1)),
        (Some(regular), Some(on_call + 1)),
    ];
    let priced = others.into_iter().filter_map(|(regular, on_call)| {
        let other = Staffing::new(regular?, on_call?);
        let extra = day.cost_of(other, costs).filter(|_| {
            day.available
                .is_none_or(|available| other.people() <= available)
        });
        Some(format!(
            "{other} {}",
            extra.map_or("lacks the people".to_owned(), |cost| format!(
                "costs {}",
                currency.change(cost - day.expected_cost)
            ))
        ))
    });
    say(
        "Nearby",
        format!("{}.", format::list(&priced.collect::<Vec<_>>())),
    );
    if forecast.is_nearly_empty() {
        let rule =
            "With under a 2% chance that anything is booked, nobody is listed beyond the minimum.";
        say("The list", rule.to_owned());
    } else if day.best.on_call <= costs.threshold {
        let most_saved =
            currency.amount((costs.capacity(1) * costs.overtime - costs.call).max(0.0));
        say(
            "The list",
            format!(
                "It is short because a call costs {fee} and saves at most {most_saved} more than that in overtime, \
                 while each person passed over, beyond {}, costs {not_called}. \
                 Lists grow as either cost falls: try What-if.",
                costs.threshold
            ),
        );
    }
    if day.staffing != day.best {
        let whose = if day.overridden {
            "Your override"
        } else if day.published {
            "The published plan"
        } else {
            "The plan that its call was saved for"
        };
        let extra = currency.change(day.cost_over_best());
        say(
            "Best",
            format!(
                "{whose} costs {extra} against {}. {}",
                day.best,
                day.reason.as_deref().unwrap_or_default()
            ),
        );
    }
    if day.uncovered_chance >= 0.005 {
        let chance = format::percent(day.uncovered_chance);
        let longest = costs.longest_day();
        say(
            "Risk",
            format!(
                "With a chance of {chance}, even the whole list cannot cover the bookings at {longest} h each. \
                 The cover penalty stands for that, and is never paid."
            ),
        );
    }
    page.warnings(model.iter().flat_map(|model| &model.warnings));
    if snapshot.has_default_costs() {
        page.gap().styled(
            "The costs of idle time and of not being called are the paper's. Costs learns yours.",
            theme::MUTED,
        );
    }
}
