//! The question before a month is published: what it will do, and all that she should know first.

use std::sync::Arc;

use ratatui::layout::Rect;

use crate::department::{Move, Snapshot};
use crate::error::{Result, refuse};
use crate::model::{RosterWarning, format};
use crate::solve::{Method, MonthPlan};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::frame;
use crate::tui::keys::Scope;
use crate::tui::objection::Objection;
use crate::tui::task::{Basis, Task};
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface};

pub struct Question {
    seen: Snapshot,
    plan: Arc<MonthPlan>,
    moves: Vec<Move>,
    /// Publishing freezes the names too.
    roster_warnings: Task<(), Vec<RosterWarning>>,
    offset: usize,
}

impl Question {
    pub fn new(seen: Snapshot, plan: Arc<MonthPlan>) -> Result<Self> {
        if plan.month.last() < seen.today {
            refuse!(Objection::MonthIsOver(plan.month));
        }
        Ok(Self {
            moves: seen.moves_of_publishing(&plan),
            seen,
            plan,
            roster_warnings: Task::default(),
            offset: 0,
        })
    }

    fn write_effect(&self, page: &mut Page) {
        if self.plan.month.first() < self.seen.today {
            page.text("Past days, and days with a saved call, stay as they are.");
        }
        if !self.plan.published {
            page.text(
                "Its numbers and names will be frozen: later data and costs will not move them. \
                 You can still override a day, or undo this.",
            );
        } else if self.moves.is_empty() {
            page.text("Solved again, no published day moves.");
        } else {
            let moved = format::count(self.moves.len(), "service-day");
            page.text(&format!(
                "Solved again, it moves {moved}, which are listed last."
            ));
        }
    }

    fn write_warnings(&self, page: &mut Page) {
        let Some(of_roster) = self.roster_warnings.current() else {
            page.gap()
                .status(self.roster_warnings.status(), "Checking the names")
                .warnings(&self.plan.warnings);
            return;
        };
        let count = self.plan.warnings.len() + of_roster.len();
        if count > 0 {
            page.gap()
                .styled(&format::count(count, "warning"), theme::CAUTION.bold());
            page.warnings(&self.plan.warnings).warnings(of_roster);
        }
    }
}

impl View for Question {
    fn scope(&self) -> Scope {
        Scope::Confirm
    }

    fn sync(&mut self, context: &mut Context) {
        let month = self.plan.month;
        let basis = Basis {
            snapshot: &self.seen,
            ..context.basis()
        };
        self.roster_warnings.ask((), basis, move |snapshot, (), _| {
            if snapshot.records.people.is_empty() {
                return Ok(Vec::new());
            }
            Ok(snapshot.roster(month)?.warnings.clone())
        });
    }

    fn is_catching_up(&self) -> bool {
        self.roster_warnings.is_running()
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let month = self.plan.month;
        match action {
            Action::Accept => {
                context.close();
                context.propose_later(self.seen.clone(), move |now| {
                    now.publish(month, Method::Exact)
                });
            }
            Action::Back => context.close(),
            _ => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, _: &Context) {
        let mut page = frame::page(area);
        self.write_effect(&mut page);
        self.write_warnings(&mut page);
        if !self.moves.is_empty() {
            page.gap();
        }
        for moved in &self.moves {
            page.line(moved.to_string());
        }
        let again = if self.plan.published { " again" } else { "" };
        let title = format!("Publish {}{again}?", self.plan.month.name());
        frame::draw_page(surface, area, &title, page, self.offset);
    }
}
