//! People: who is on duty and on call, and how evenly it falls.

mod day;
mod day_forms;
mod export_form;
mod find;
mod grid;
mod marks;
mod staff_forms;
mod totals;
mod why;

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};

use super::{DOT, is_tall, titled};
use crate::department::Result;
use crate::error::refuse;
use crate::model::{DateRange, Month, PersonId, format};
use crate::present;
use crate::roster::{PersonMonth, RosterReport};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::{CoverDialog, Notice, StatementView, drop_kept_draft, leave_form};
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::task::Task;
use crate::tui::widgets::{Page, Surface};
use grid::RosterGrid;
use totals::TotalsPeriod;

const NO_STAFF: &str = "With a staff list, the plan gets names: who works when, within their \
    contracts and rest, and whom to phone. Everything else works without one.";
const STAFF_LIST: [[&str; 3]; 3] = [
    ["name", "service", "fte"],
    ["Amber Auk", "General", "1"],
    ["Blue Crane", "Neuro", "60%"],
];

#[derive(Default)]
pub struct PeopleScreen {
    roster: Task<Month, Arc<RosterReport>>,
    person: usize,
    period: TotalsPeriod,
    found: find::FoundPerson,
}

impl PeopleScreen {
    fn draw_without_names(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let body = titled(
            surface,
            area,
            &format!("Roster for {}", context.month().name()),
        );
        let mut page = Page::new(body.width);
        if context.state.staff().is_empty() {
            page.gap().text(NO_STAFF).gap();
            page.text("Press n to add a person, or i to import a table like this:");
            page.example(&STAFF_LIST)
                .note("The share of full time may be left out.");
        } else {
            page.status(self.roster.status(), "Choosing the names");
            page.warnings(
                self.roster
                    .current()
                    .iter()
                    .flat_map(|roster| &roster.warnings),
            );
        }
        surface.render(body, page);
    }
}

impl View for PeopleScreen {
    fn scope(&self) -> Scope {
        Scope::People
    }

    fn is_loading(&self) -> bool {
        self.roster.is_running()
    }

    fn sync(&mut self, context: &mut Context) {
        self.roster.request_slow(
            context.month(),
            context.task_env(),
            |state, month, progress| state.plans().roster_unless_cancelled(month, progress),
        );
        let count = self.roster.latest().map_or(0, |roster| roster.people.len());
        self.person = self.found.take().unwrap_or(self.person);
        self.person = self.person.min(count.saturating_sub(1));
    }

    fn offers(&self, action: Action, context: &Context) -> bool {
        let roster = self
            .roster
            .latest()
            .filter(|roster| !roster.people.is_empty());
        match action {
            Action::Help | Action::Quit | Action::Add => true,
            Action::Import => roster.is_none(),
            Action::Afresh => roster.is_some_and(|roster| roster.kept),
            Action::Cover => roster.is_some_and(|roster| has_vacancy(roster, context)),
            _ => roster.is_some(),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let roster = self.roster.current();
        let people = roster.map_or(&[][..], |roster| &roster.people);
        self.person = action.moved_index(self.person, people.len());
        context.move_date(action);
        let person = people.get(self.person);
        if action == Action::Add {
            let service = person.map(|person| person.service.clone());
            context.open(staff_forms::new_person(context.state.clone(), service)?);
        } else if action == Action::Statement {
            context.open(StatementView::new(context.month(), &context.state));
        } else if action == Action::Toggle {
            self.period = self.period.other();
        } else if let Some((roster, person)) = roster.zip(person) {
            match action {
                Action::Find => context.open(find::form(roster.clone(), self.found.clone())),
                _ => act_on(roster, person, action, context)?,
            }
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        let roster = self
            .roster
            .latest()
            .filter(|roster| roster.month == context.month());
        let Some((roster, person)) =
            roster.and_then(|roster| Some((roster, roster.people.get(self.person)?)))
        else {
            return self.draw_without_names(surface, area, context);
        };
        let body = titled(surface, area, &title(roster));
        let gap = u16::from(is_tall(area));
        let foot = if is_tall(area) {
            day::TALL_ROWS
        } else {
            day::ROWS
        };
        let [list, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(foot)])
            .spacing(gap)
            .areas(body);
        RosterGrid::new(roster, self.person, self.period, list.width, context).draw(surface, list);
        day::draw(surface, foot, roster, person, context);
    }
}

fn title(roster: &RosterReport) -> String {
    let mut parts = vec![
        format!("Roster for {}", roster.month.name()),
        present::plan::status(roster.published, roster.kept).to_owned(),
    ];
    if !roster.warnings.is_empty() {
        let count = format::count(roster.warnings.len(), "warning");
        parts.push(format!("{count} (press !)"));
    }
    parts.join(DOT)
}

fn act_on(
    roster: &RosterReport,
    person: &PersonMonth,
    action: Action,
    context: &mut Context,
) -> Result<()> {
    let state = context.state.clone();
    let name = person.name.clone();
    let date = context.date;
    match action {
        Action::Edit => context.open(staff_forms::edit_person(state, &name, date)?),
        Action::Remove => context.open(staff_forms::end_person(state, &name)?),
        Action::Swap => context.open(day_forms::swap(state, roster, person, date)?),
        Action::Leave => context.open(leave_form(state, name, date)),
        Action::Pin => context.open(day_forms::pin(state, person, date)),
        Action::Wish => context.open(day_forms::wish(state, name, date)),
        Action::Cover => context.open(cover_dialog(roster, name, context)?),
        Action::Export => context.open(export_form::new(roster.month, name)),
        Action::Afresh => drop_kept_draft(roster.month, context)?,
        Action::Warnings => context.open(Notice::warnings(&roster.warnings)),
        Action::Explain => context.open(why::WhyDialog::new(roster, person, date)),
        _ => {}
    }
    Ok(())
}

fn cover_dialog(roster: &RosterReport, name: PersonId, context: &Context) -> Result<CoverDialog> {
    let today = context.state.today;
    let left_open = context.state.absences().vacancy_of(&name, context.date);
    if context.date >= today && left_open.is_some() {
        return Ok(CoverDialog::new(
            Some(name),
            DateRange::single(context.date),
        ));
    }
    if !has_vacancy(roster, context) {
        refuse!(UiRefusal::NoVacancy);
    }
    Ok(CoverDialog::new(None, roster.month.into()))
}

fn has_vacancy(roster: &RosterReport, context: &Context) -> bool {
    let today = context.state.today;
    let mut coming = roster.days.iter().filter(|day| day.date >= today);
    coming.any(|day| !day.crew.left_open.is_empty())
}
