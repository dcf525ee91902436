//! People: who is on duty and on call, and how evenly it falls.

mod forms;
mod grid;

use std::sync::Arc;

use ratatui::layout::Rect;

use super::titled;
use crate::error::Result;
use crate::model::{Date, Month, PersonId, format};
use crate::roster::{PersonMonth, Roster};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Page, rows};

#[derive(Default)]
pub struct People {
    roster: Task<(u64, Month), Arc<Roster>>,
    person: usize,
}

/// The names of one person's service on the day in hand.
fn write_day(page: &mut Page, roster: &Roster, person: &PersonMonth, date: Date) {
    let Some(crew) = roster.crew(&person.service, date) else {
        return;
    };
    let names = |names: &[PersonId]| {
        if names.is_empty() {
            "nobody".to_owned()
        } else {
            format::commas(names)
        }
    };
    page.labelled("On call", 9, &names(&crew.on_call), theme::PLAIN)
        .labelled("On duty", 9, &names(&crew.regular), theme::PLAIN);
}

impl View for People {
    fn scope(&self) -> Scope {
        Scope::People
    }

    fn is_catching_up(&self) -> bool {
        self.roster.is_running()
    }

    fn sync(&mut self, context: &mut Context) {
        let snapshot = context.snapshot.clone();
        let month = context.month();
        self.roster
            .want((context.version, month), &context.mailbox, move |_| {
                snapshot.roster(month)
            });
        self.person = self.person.min(
            self.roster
                .latest()
                .map_or(0, |roster| roster.people.len().saturating_sub(1)),
        );
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let snapshot = context.snapshot.clone();
        let date = context.date;
        let roster = self.roster.current();
        Context::step(
            &mut self.person,
            action,
            roster.map_or(0, |roster| roster.people.len()),
        );
        match (
            action,
            roster
                .and_then(|roster| Some((roster.clone(), roster.people.get(self.person)?.clone()))),
        ) {
            _ if context.move_date(action) => {}
            (Action::Pick(_, day @ 1..), _) => context.date = context.month().day(day as u32),
            (Action::Add, selected) => context.open(forms::new_person(
                snapshot,
                selected.map(|(_, person)| person.service),
            )?),
            (Action::Edit, Some((_, person))) => {
                context.open(forms::edit_person(snapshot, &person.name)?)
            }
            (Action::Swap, Some((_, person))) => context.open(forms::swap(snapshot, person, date)?),
            (Action::Export, Some((roster, person))) => {
                context.open(forms::export(roster.month, person.name))
            }
            (Action::Leave, Some((_, person))) if snapshot.records.on_leave(&person.name, date) => {
                let question = format!(
                    "{}'s whole spell around {} goes.",
                    person.name,
                    format::day(date)
                );
                let intent =
                    snapshot.intend(move |now| Ok(now.cancel_leave(&person.name, date)))?;
                context.open(
                    Notice::text("Cancel this leave?", [question])
                        .confirming(|context| context.submit(intent)),
                );
            }
            (Action::Leave, Some((_, person))) => {
                context.open(forms::leave(snapshot, person.name, date))
            }
            (Action::Remove, Some((_, person))) => {
                context.open(forms::end_person(snapshot, &person.name)?)
            }
            (Action::Explain, Some((roster, person))) => context.open(Notice::new(
                format!("{} on {}", person.service, format::day(date)),
                move |page| {
                    write_day(page, &roster, &person, date);
                    page.gap().warnings(&roster.warnings);
                },
            )),
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let month = context.month();
        let mut page = Page::new(area.width);
        let Some(roster) = self.roster.latest().filter(|roster| roster.month == month) else {
            let body = titled(canvas, area, &format!("Roster for {}", month.name()));
            if context.snapshot.records.people.is_empty() {
                page.text(
                    "There is no staff list yet, so the plan has no names. \
                    Press i to import a table of name and service, or n to add a person.",
                );
            } else {
                page.awaiting(self.roster.state(), "Filling the places");
            }
            return canvas.lines(body, page.lines);
        };
        let warnings = if roster.warnings.is_empty() {
            String::new()
        } else {
            format!(" · {} (w)", format::count(roster.warnings.len(), "warning"))
        };
        let body = titled(
            canvas,
            area,
            &format!(
                "Roster for {} · {}{warnings}",
                month.name(),
                if roster.published {
                    "published"
                } else {
                    "draft"
                }
            ),
        );
        if roster.people.is_empty() {
            page.warnings(&roster.warnings);
            return canvas.lines(body, page.lines);
        }
        let foot = if body.height > 24 { 5 } else { 3 };
        let list = rows(body, 0, body.height.saturating_sub(foot));
        grid::draw(canvas, list, roster, self.person, context);
        if let Some(person) = roster.people.get(self.person) {
            let entry = context
                .snapshot
                .records
                .people
                .get(&person.name)
                .map(|entry| format!(", {}", entry.working_time()))
                .unwrap_or_default();
            page.styled(
                &format!("{} · {}{entry}", format::day(context.date), person.name),
                theme::HEADING,
            );
            write_day(&mut page, roster, person, context.date);
        }
        let below = rows(body, list.height + u16::from(foot > 3), foot);
        if page.lines.len() > below.height.into() {
            page.lines[usize::from(below.height).saturating_sub(1)].push_span(" … (w)");
        }
        canvas.lines(below, page.lines);
    }
}
