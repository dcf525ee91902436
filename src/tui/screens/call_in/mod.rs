//! Call-in: booked hours and rooms in, and whom to phone out.

mod answer;
mod cursor;
mod draft;
mod drafts;
mod draw;
mod forms;
mod like_days;
mod options;
mod save;
mod table;

use ratatui::layout::Rect;

use crate::department::{CallEntry, CallReport};
use crate::error::{Result, refuse};
use crate::model::calendar::shifted;
use crate::model::{Date, MAX_PEOPLE, format};
use crate::tui::action::{Action, next_around};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;
use crate::tui::keys::Scope;
use crate::tui::objection::Objection;
use crate::tui::task::Task;
use crate::tui::widgets::{Field, Surface};
use cursor::Cursor;
use draft::Draft;
use drafts::Drafts;

#[derive(Default)]
pub struct CallIn {
    /// Days after tomorrow.
    ahead: i64,
    cursor: Cursor,
    drafts: Drafts,
    advice: Task<Question, CallReport>,
    is_typing: bool,
}

#[derive(Clone, PartialEq)]
struct Question {
    date: Date,
    entries: Vec<CallEntry>,
}

impl CallIn {
    fn date(&self, context: &Context) -> Date {
        shifted(context.snapshot.today, self.ahead + 1)
    }

    fn day(&self, context: &Context) -> Vec<Draft> {
        self.drafts
            .on(self.date(context), &context.snapshot.records)
    }

    fn draft(&mut self, context: &Context) -> Option<&mut Draft> {
        let draft = self.day(context).into_iter().nth(self.cursor.service)?;
        Some(self.drafts.keep(draft))
    }

    /// The latest advice, if it is for the day on show.
    fn report(&self, context: &Context) -> Option<&CallReport> {
        let report = self.advice.latest()?;
        let services = context.snapshot.records.history.by_service().len();
        (report.date == self.date(context) && report.services.len() == services).then_some(report)
    }

    /// Those of the service in hand come before those of the others.
    fn warnings(&self, context: &Context) -> Vec<String> {
        let snapshot = &context.snapshot;
        let mut warnings = format::words(self.drafts.clashes(&snapshot.records));
        let mut calls = Vec::from_iter(
            self.report(context)
                .into_iter()
                .flat_map(|report| &report.services),
        );
        if let Some(up_to_own) = calls.get_mut(..=self.cursor.service) {
            up_to_own.rotate_right(1);
        }
        for call in calls {
            warnings.extend(format::words(call.question.iter().chain(&call.warnings)));
        }
        warnings.extend(format::words(
            snapshot.question_about_date(self.date(context)),
        ));
        warnings.extend(format::words(snapshot.workload_news()));
        warnings
    }

    /// Each day is typed from the top.
    fn go_to(&mut self, ahead: i64) {
        self.ahead = ahead;
        self.cursor = Cursor::default();
    }

    fn move_cursor(&mut self, action: Action, day: &[Draft]) {
        let cursor = self.cursor;
        let service = action.place_after(cursor.service, day.len());
        self.cursor = match action {
            Action::Accept if !self.is_typing => cursor,
            Action::Accept => Cursor::on_hours(next_around(service, day.len())),
            Action::Next => cursor.next(day).unwrap_or_default(),
            Action::Previous => cursor.previous(day).unwrap_or(Cursor::last(day)),
            Action::Rooms => cursor.across(),
            Action::Select(_) => Cursor::on_hours(service),
            Action::SelectSecond(row) => Cursor::on_rooms(row),
            _ => Cursor { service, ..cursor },
        };
        self.is_typing = true;
    }

    fn adjust(&mut self, action: Action, context: &Context) -> Result<()> {
        let advised = self
            .advice
            .current()
            .and_then(|report| report.services.get(self.cursor.service));
        let Some(call) = advised.filter(|call| call.booked_hours.is_some()).cloned() else {
            refuse!(Objection::NoHoursTyped)
        };
        let Some(draft) = self.draft(context) else {
            return Ok(());
        };
        match action {
            Action::Toggle => draft.pointer += 1,
            Action::Less => draft.choose(call.called.saturating_sub(1)),
            Action::More => draft.choose((call.called + 1).min(MAX_PEOPLE)),
            _ if call.names.is_empty() => refuse!(Objection::ListWithoutNames),
            _ => {
                let name = draft.pointed_at(&call).ok_or(Objection::NobodyCalled)?;
                draft.passed_over.push(name.clone());
            }
        }
        Ok(())
    }
}

impl View for CallIn {
    fn scope(&self) -> Scope {
        Scope::CallIn
    }

    fn enter(&mut self) {
        self.is_typing = true;
    }

    fn takes_digits(&self) -> bool {
        self.is_typing
    }

    fn is_catching_up(&self) -> bool {
        self.advice.is_running()
    }

    /// Tab leaves the last field for the next screen, but not with something unsaved behind it.
    fn has_field_for(&self, action: Action, context: &Context) -> bool {
        let day = self.day(context);
        let has_more = match action {
            Action::Next => self.cursor.next(&day).is_some(),
            _ => self.cursor.previous(&day).is_some(),
        };
        self.is_typing && (has_more || day.iter().any(Draft::is_unsaved))
    }

    fn field(&mut self, context: &Context) -> Option<&mut Field> {
        if !self.is_typing {
            return None;
        }
        let figure = self.cursor.figure;
        Some(self.draft(context)?.field_mut(figure))
    }

    fn unsaved(&self, _: &Context) -> Option<&'static str> {
        let has_unsaved = !self.drafts.unsaved_dates().is_empty();
        has_unsaved.then_some("bookings on Call-in are not saved")
    }

    fn sync(&mut self, context: &mut Context) {
        let day = self.day(context);
        self.cursor.service = self.cursor.service.min(day.len().saturating_sub(1));
        let question = Question {
            date: self.date(context),
            entries: day.iter().map(Draft::entry).collect(),
        };
        self.advice
            .ask(question, context.basis(), |snapshot, question, _| {
                snapshot.call(question.date, &question.entries)
            });
    }

    fn department_changed(&mut self, context: &Context) {
        self.drafts.drop_saved(&context.snapshot.records);
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let date = self.date(context);
        let day = self.day(context);
        match action {
            Action::Back => self.is_typing = false,
            Action::Save => save::all(&self.drafts, date, context)?,
            Action::Less | Action::More | Action::PassOver | Action::Toggle => {
                self.adjust(action, context)?;
            }
            Action::Actual => context.open(forms::actual_hours(context.snapshot.clone(), date)),
            Action::Warnings => context.open(Notice::warnings(self.warnings(context))),
            Action::Earlier => self.go_to(self.ahead - 1),
            Action::Later => self.go_to(self.ahead + 1),
            Action::Today => self.go_to(0),
            Action::Reset => {
                if let Some(draft) = day.get(self.cursor.service) {
                    self.drafts.discard(draft);
                }
            }
            _ => self.move_cursor(action, &day),
        }
        self.drafts.select_fields();
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        draw::screen(self, surface, area, context);
    }
}
