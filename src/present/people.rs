use super::{Column, Table, row, table_of};
use crate::department::{DepartmentState, Hiring, StaffOption};
use crate::model::format::{self, Currency};
use crate::roster::repair::VacancyOptions;
use crate::solve::RosterCost;

pub const BEFORE_SALARY: &str = "Each saving is this month's cash and weighed costs together, before a new person's salary or \
     the cost of training.";

pub fn numbers_alone(state: &DepartmentState) -> Option<&'static str> {
    let note = "This is by numbers alone: contracts, rest rules, wishes and lending do not count.";
    state.plans().has_staff_list().then_some(note)
}

pub fn closeness(cost: &RosterCost, currency: &Currency) -> String {
    match cost.gap() {
        Ok(..=1.0) => "No roster within the rules costs less in all.".to_owned(),

        Ok(gap) => format!(
            "Within the rules, another roster could save at most {} in all.",
            currency.amount(gap.ceil())
        ),
        Err(why) => format!("How close to the best it is cannot be told, since {why}."),
    }
}

pub fn rule_costs(cost: &RosterCost, currency: &Currency) -> Table {
    let columns = [
        Column::text("With names"),
        Column::figure("Cash and weighed"),
    ];
    let of_rules: f64 = cost.paid().map(|rule| rule.cost).sum();
    let mut rows = vec![row![
        "The days",
        currency.amount(cost.total_cost - of_rules)
    ]];
    rows.extend(
        cost.paid()
            .map(|rule| row![rule.words, currency.amount(rule.cost)]),
    );
    rows.push(row!["In all", currency.amount(cost.total_cost)]);
    Table::new(columns, rows)
}

pub fn vacancy(vacancy: &VacancyOptions) -> String {
    let VacancyOptions {
        name,
        service,
        role,
        ..
    } = vacancy;
    format!(
        "{name}'s place {role} in {service} on {}",
        format::day(vacancy.date)
    )
}

/// The best first.
pub fn covers(vacancy: &VacancyOptions, currency: &Currency) -> Table {
    table_of! { cover in &vacancy.covers;
        text("Who could cover") => cover.name,
        text("Now") => cover.now,
        figure("Cost") => currency.change(cover.cost),
        text("It takes") => format::commas(cover.adds.iter().chain(&cover.also)),
    }
}

pub fn hiring_headline(hiring: &Hiring, currency: &Currency) -> String {
    let month = hiring.month.name();
    match hiring.options.first() {
        Some(best) if best.places_filled > 0 => format!(
            "{} fills most of the open places in {month}: {}",
            staff_option(best),
            best.places_filled
        ),
        Some(best) if best.saving > hiring.margin.max(1.0) => format!(
            "{} saves most in {month}: {} of {} in cash and weighed costs",
            staff_option(best),
            currency.amount(best.saving),
            currency.amount(hiring.total_cost)
        ),
        _ => format!("Neither hiring nor training one person would clearly save in {month}"),
    }
}

pub fn hiring(hiring: &Hiring, currency: &Currency) -> Table {
    let fills_vacancies = hiring.options.iter().any(|option| option.places_filled > 0);
    let last_column = if fills_vacancies {
        Column::figure("Open places filled")
    } else {
        Column::figure("Extra shifts left").optional()
    };
    let columns = [
        Column::text("One person"),
        Column::figure("Saving"),
        last_column,
    ];
    let rows = hiring.options.iter().map(|option| {
        // Solving again with more choice can only seem to lose, by the search's own error.
        let saving = if option.saving.abs() <= hiring.margin {
            format::DASH.to_owned()
        } else {
            currency.amount(option.saving)
        };
        let count = if fills_vacancies {
            option.places_filled
        } else {
            option.extra_shifts
        };
        row![staff_option(option), saving, count]
    });
    Table::new(columns, rows)
}

fn staff_option(option: &StaffOption) -> String {
    let service = &option.service;
    match &option.trainee {
        Some(trainee) => format!(
            "Training {} ({}) for {service}",
            trainee.name, trainee.service
        ),
        None => format!("Hiring for {service}"),
    }
}
