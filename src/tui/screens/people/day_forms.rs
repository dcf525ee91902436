//! The forms that change one person's days.

use crate::department::{DepartmentState, RestPolicy, Result};
use crate::error::refuse;
use crate::model::calendar::parse_date;
use crate::model::{Assignment, Date, DateRange, PersonId, Role, Wish, format};
use crate::roster::{PersonMonth, RosterReport};
use crate::tui::dialogs::{ChoiceId, Form};
use crate::tui::refusal::UiRefusal;

/// `roster` is the state's own, so the swap needs no solving, unless its second day is in another
/// month.
pub fn swap(
    state: DepartmentState,
    roster: &RosterReport,
    person: &PersonMonth,
    date: Date,
) -> Result<Form> {
    let one = person.name.clone();
    let left_open = state.absences().vacancy_of(&one, date);
    let assignment = left_open.as_ref().unwrap_or(person.assignment_on(date));
    let can_have = |name: &PersonId, assignment: &Assignment| {
        state.assignments().is_eligible(name, date, assignment)
    };
    let can_swap = |other: &&PersonMonth| {
        let others = other.assignment_on(date);
        let suits_one = left_open.is_some() || can_have(&one, others);
        others != assignment && can_have(&other.name, assignment) && suits_one
    };
    let mut partners: Vec<&PersonMonth> = roster.people.iter().filter(can_swap).collect();
    partners.sort_by_key(|other| other.service != person.service);
    if partners.is_empty() {
        refuse!(UiRefusal::NobodyToSwapWith);
    }
    let with_assignment = |other: &PersonMonth| {
        let theirs = other
            .assignment_on(date)
            .describe_for(Some(&person.service));
        format!("{} ({theirs})", other.name)
    };
    let mut form = Form::new(format!(
        "Swap {} on {}",
        with_assignment(person),
        format::day(date)
    ))
    .with_note("To keep their totals even, give a second day on which they swap back.");
    let names = partners.iter().map(|other| other.name.clone());
    let partner = form.choice("With", names, &one, |name| {
        roster.person(name).map(with_assignment).unwrap_or_default()
    });
    let second_day = form.field("Also on this date", "");
    let rest = rest_policy(&mut form);
    let month = roster.month;
    Ok(form.on_submit(move |values, context| {
        let one = one.clone();
        let other = values.chosen(&partner);
        let rest = values.chosen(&rest);
        let mut dates = vec![date];
        dates.extend(values.optional(second_day, |text| parse_date(text, state.today))?);
        let is_solved = dates.iter().all(|&date| month.contains(date));
        let use_case =
            move |now: &DepartmentState| now.assignments().swap(&one, &other, &dates, rest);
        if is_solved {
            return context.propose(&state, use_case);
        }
        context.propose_later(state.clone(), use_case);
        Ok(())
    }))
}

pub fn pin(state: DepartmentState, person: &PersonMonth, date: Date) -> Form {
    let name = person.name.clone();
    let mut assignments = vec![Assignment::Off];
    for service in state.services().all() {
        assignments.extend(Role::BOTH.map(|role| Assignment::new(service, role)));
    }
    assignments.retain(|assignment| state.assignments().is_eligible(&name, date, assignment));
    let options = assignments.into_iter().map(Some).chain([None]);
    let mut form = Form::new(format!("Pin {name} on {}", format::day(date))).with_note(
        "No solving moves a pinned day. A draft is solved again around it; in a published month \
         someone else makes room, or steps in.",
    );
    let now = Some(person.assignment_on(date).clone());
    let assignment = form.choice("She is", options, &now, |assignment| {
        assignment
            .as_ref()
            .map_or("not pinned".to_owned(), Assignment::to_string)
    });
    let rest = rest_policy(&mut form);
    form.on_submit(move |values, context| {
        let name = name.clone();
        let assignment = values.chosen(&assignment);
        let rest = values.chosen(&rest);
        context.propose(&state, move |now| match &assignment {
            Some(assignment) => now.assignments().pin(&name, date, assignment, rest),
            None => now.assignments().unpin(&name, date),
        })
    })
}

pub fn wish(state: DepartmentState, name: PersonId, date: Date) -> Form {
    let mut form = Form::new(format!("{name}'s wish for {}", format::day(date)));
    let options = [Some(Wish::Off), Some(Wish::On), None];
    let now = state.assignments().wish_of(&name, date).or(Some(Wish::Off));
    let wish = form.choice("She would like", options, &now, |wish| match wish {
        Some(wish) => format!("to be {}", wish.describe()),
        None => "nothing in particular".to_owned(),
    });
    let last_day = form.field("Until", date);
    form.on_submit(move |values, context| {
        let name = name.clone();
        let wish = values.chosen(&wish);
        let to = parse_date(values.text(last_day), state.today)?;
        let days = DateRange { from: date, to };
        context.propose(&state, move |now| {
            now.assignments().set_wish(&name, days, wish)
        })
    })
}

fn rest_policy(form: &mut Form) -> ChoiceId<RestPolicy> {
    let options = [RestPolicy::Enforce, RestPolicy::Override];
    form.choice(
        "If it breaks a rest rule",
        options,
        &RestPolicy::Enforce,
        |rest| match rest {
            RestPolicy::Enforce => "tell me".to_owned(),
            RestPolicy::Override => "do it anyway, and log it".to_owned(),
        },
    )
}
