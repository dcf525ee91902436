//! The changes that the bookings so far make worth their cost, to accept one by one or all at once.

mod detail;

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::widgets::Clear;

use crate::department::{ChangeFilter, DEFAULT_DAYS, DepartmentState, Result, Revision};
use crate::model::{ServiceDay, format};
use crate::present::revision;
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;
use crate::tui::keys::Scope;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Page, Surface, cells, stacked};

const WEEK: i64 = 7;
const MAX_DAYS: i64 = 8 * WEEK;
const WIDE: u16 = 130;
const GAP: u16 = 3;
const LIST_WIDTH: u16 = 76;
/// Of the list with its heading, where the rest needs the room.
const MIN_ROWS: u16 = 6;

pub struct RevisionView {
    days: i64,
    revision: Task<i64, Revision>,
    row: usize,
    wanted: Option<ServiceDay>,
}

impl RevisionView {
    pub fn new(selected: Option<ServiceDay>) -> Self {
        Self {
            days: DEFAULT_DAYS,
            revision: Task::default(),
            row: 0,
            wanted: selected,
        }
    }

    /// Asks first where the bookings are in doubt.
    fn accept(&self, selected: ChangeFilter, context: &mut Context) -> Result<()> {
        let Some(shown) = self.revision.current() else {
            return Ok(());
        };
        let warnings = context
            .state
            .revising()
            .confirmations(&shown.clone().only(&selected)?);
        let days = self.days;
        let seen = context.state.clone();
        let accept = move |context: &mut Context| {
            context.propose_later(seen, move |now| {
                Ok(now
                    .revising()
                    .accept(&now.revising().revision(days)?.only(&selected)?))
            });
        };
        if warnings.is_empty() {
            accept(context);
        } else {
            context.open(Notice::text("Accept, despite this?", warnings).confirming(accept));
        }
        Ok(())
    }

    fn draw_side_by_side(
        &self,
        surface: &mut Surface,
        area: Rect,
        revision: &Revision,
        state: &DepartmentState,
    ) {
        let columns = [Constraint::Length(LIST_WIDTH), Constraint::Fill(1)];
        let [left, right] = Layout::horizontal(columns).spacing(GAP).areas(area);
        let foot = foot(revision, left);
        let below = self.draw_list(surface, left, revision, foot.height(), state);
        surface.render(below, foot);
        if let Some(change) = revision.changes.get(self.row) {
            surface.render(right, detail::full(change, state, right.width));
        }
    }

    fn draw_stacked(
        &self,
        surface: &mut Surface,
        area: Rect,
        revision: &Revision,
        state: &DepartmentState,
    ) {
        let brief = |change| detail::brief(change, &state.settings.currency, area.width);
        // The list keeps its height while the cursor moves.
        let tallest = revision
            .changes
            .iter()
            .map(|change| brief(change).height())
            .max();
        let below = self.draw_list(surface, area, revision, tallest.unwrap_or(0), state);
        let mut page = revision
            .changes
            .get(self.row)
            .map_or(Page::new(area.width), brief);
        let foot = foot(revision, below);
        if usize::from(page.room_in(below)) > foot.height() {
            page.gap().append(foot);
        }
        surface.render(below, page);
    }

    /// Leaves so many rows `spared` below it, where it can, and gives their area.
    fn draw_list(
        &self,
        surface: &mut Surface,
        area: Rect,
        revision: &Revision,
        spared: usize,
        state: &DepartmentState,
    ) -> Rect {
        let table = revision::changes(revision, &state.settings.currency);
        let room = area.height.saturating_sub(cells(spared + 1)).max(MIN_ROWS);
        let [list, below] = stacked(area, cells(table.rows.len() + 1).min(room));
        surface.list(list, &table, self.row);
        below
    }
}

fn cautions(revision: &Revision) -> Vec<String> {
    [
        format::strings(&revision.warnings),
        format::strings(&revision.notes),
    ]
    .concat()
}

fn foot(revision: &Revision, area: Rect) -> Page {
    let mut page = Page::new(area.width);
    if !revision.changes.is_empty() {
        page.note(revision::KEY);
    }
    for note in &revision.notes {
        page.text(&note.to_string());
    }
    page.warnings(&revision.warnings);
    page
}

impl View for RevisionView {
    fn scope(&self) -> Scope {
        Scope::Revise
    }

    fn fills_the_screen(&self) -> bool {
        true
    }

    fn is_loading(&self) -> bool {
        self.revision.is_running()
    }

    fn sync(&mut self, context: &mut Context) {
        self.revision
            .request(self.days, context.task_env(), |state, days, _| {
                state.revising().revision(days)
            });
        if let Some(Revision { changes, .. }) = self.revision.current() {
            let wanted = self.wanted.take();
            let found = changes
                .iter()
                .position(|change| Some(change.service_day()) == wanted);
            self.row = found
                .unwrap_or(self.row)
                .min(changes.len().saturating_sub(1));
        }
    }

    fn offers(&self, action: Action, _: &Context) -> bool {
        let has_changes = self
            .revision
            .latest()
            .is_some_and(|revision| !revision.changes.is_empty());
        has_changes || !matches!(action, Action::Accept | Action::Save)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let revision = self.revision.current();
        let changes = revision.map_or(&[][..], |revision| &revision.changes);

        match (action, changes.get(self.row)) {
            (Action::Back, _) => context.close(),
            (Action::Earlier, _) => self.days = (self.days - WEEK).max(WEEK),
            (Action::Later, _) => self.days = (self.days + WEEK).min(MAX_DAYS),
            (Action::Warnings, _) => {
                context.open(Notice::warnings(revision.map(cautions).unwrap_or_default()));
            }
            (Action::Accept, Some(change)) => self.accept(ChangeFilter::of(change), context)?,
            (Action::Save, Some(_)) => self.accept(ChangeFilter::default(), context)?,
            _ => self.row = action.moved_index(self.row, changes.len()),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        surface.render(area.outer(Margin::new(1, 0)), Clear);
        let mut head = Page::new(area.width);
        let Some(revision) = self.revision.latest() else {
            head.status(self.revision.status(), "Weighing the bookings so far");
            return surface.render(area, head);
        };
        head.styled(
            &format!("{}.", revision::headline(revision, context.currency())),
            theme::STRONG,
        );
        if revision.changes.is_empty() {
            head.gap().append(foot(revision, area));
            return surface.render(area, head);
        }
        let all = cautions(revision);
        if let Some(first) = all.first().filter(|_| area.width < WIDE) {
            head.line(super::summary::counted(all.len(), first.clone()));
        }
        let [top, body] = stacked(area, cells(head.height()));
        surface.render(top, head);
        if area.width >= WIDE {
            self.draw_side_by_side(surface, body, revision, &context.state);
        } else {
            self.draw_stacked(surface, body, revision, &context.state);
        }
    }
}
