//! Call-in: booked hours and rooms in, and whom to phone and to move out.

mod cursor;
mod draft;
mod drafts;
mod draw;
mod forms;
mod instructions;
mod marking;
mod names;
mod options;
mod reasons;
mod save;
mod similar_days;
mod table;

use ratatui::layout::Rect;

use crate::department::{CallEntry, CallReport, Result};
use crate::error::refuse;
use crate::model::calendar::add_days;
use crate::model::{CallWarning, Date, MAX_PEOPLE, ServiceDay, ServiceId, format};
use crate::tui::action::{Action, next_wrapping};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::task::Task;
use crate::tui::widgets::{Surface, TextField};
use cursor::Cursor;
use draft::CallDraft;
use drafts::CallDrafts;
use marking::ChosenService;

#[derive(Default)]
pub struct CallInScreen {
    /// 0 is tomorrow.
    days_ahead: i64,
    cursor: Cursor,
    drafts: CallDrafts,
    advice: Task<CallQuery, CallReport>,
    is_typing: bool,
    /// `None` unless the list of names is shown.
    selected_name: Option<usize>,
    chosen_service: ChosenService,
}

#[derive(Clone, PartialEq)]
struct CallQuery {
    date: Date,
    entries: Vec<CallEntry>,
}

impl CallInScreen {
    fn date(&self, context: &Context) -> Date {
        add_days(context.state.today, self.days_ahead + 1)
    }

    fn day(&self, context: &Context) -> Vec<CallDraft> {
        self.drafts.on(self.date(context), &context.state)
    }

    fn draft(&mut self, context: &Context) -> Option<&mut CallDraft> {
        let draft = self.day(context).into_iter().nth(self.cursor.service)?;
        Some(self.drafts.keep(draft))
    }

    fn draft_for(&mut self, service: &ServiceId, context: &Context) -> &mut CallDraft {
        let service_day = ServiceDay::new(service, self.date(context));
        let draft = self.drafts.of(service_day, &context.state);
        self.drafts.keep(draft)
    }

    fn report(&self, context: &Context) -> Option<&CallReport> {
        let report = self.advice.latest()?;
        let date = self.date(context);
        let advised = report.services.iter().map(|call| &call.service);
        let has_all = advised.eq(context.state.services().open_on(date));
        (report.date == date && has_all).then_some(report)
    }

    /// Those of the selected service come before those of the others.
    fn warnings(&self, context: &Context) -> Vec<String> {
        let state = &context.state;
        let mut warnings = format::strings(self.drafts.conflicts(state));
        let mut other_days = state.call_in().stale_call_days();
        other_days.retain(|&date| date != self.date(context));
        if !other_days.is_empty() {
            warnings.push(CallWarning::StaleCalls(other_days).to_string());
        }
        let mut calls = Vec::from_iter(
            self.report(context)
                .into_iter()
                .flat_map(|report| &report.services),
        );
        if let Some(up_to_selected) = calls.get_mut(..=self.cursor.service) {
            up_to_selected.rotate_right(1);
        }
        for call in calls {
            warnings.extend(format::strings(&call.question));
            warnings.extend(format::strings(&call.warnings));
        }
        warnings.extend(format::strings(
            state.typo_checks().check_date(self.date(context)),
        ));
        warnings.extend(format::strings(state.workload_changes()));
        warnings
    }

    /// Each day is typed from the top.
    fn go_to(&mut self, ahead: i64) {
        self.days_ahead = ahead;
        self.cursor = Cursor::default();
    }

    fn move_cursor(&mut self, action: Action, day: &[CallDraft]) {
        let cursor = self.cursor;
        let service = action.moved_index(cursor.service, day.len());
        self.cursor = match action {
            Action::Accept if !self.is_typing => cursor,
            Action::Accept => Cursor::on_hours(next_wrapping(service, day.len())),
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
        let advised = self.advice.current();
        let call = advised.and_then(|report| report.services.get(self.cursor.service));
        let Some(call) = call.filter(|call| call.booked_hours.is_some()) else {
            refuse!(UiRefusal::NoHoursTyped)
        };
        let called = match action {
            Action::Less => call.called.saturating_sub(1),
            _ => (call.called + 1).min(MAX_PEOPLE),
        };
        let service = call.service.clone();
        self.draft_for(&service, context).override_calls(called);
        Ok(())
    }

    /// Moves are turned off where there are any, and else looked for again.
    fn toggle_lending(&mut self, context: &mut Context) {
        let lends = self
            .report(context)
            .is_some_and(|report| report.moves.is_empty());
        for draft in self.day(context) {
            self.drafts.keep(draft).lends = Some(lends);
        }
        context.show_message(if lends {
            "Worked out again, with any moves that pay."
        } else {
            "Nobody is moved. Press m to allow moves again."
        });
    }

    /// Marks are dropped where they ask for just what is saved.
    fn save(&mut self, context: &mut Context) -> Result<()> {
        let date = self.date(context);
        if self.advice.current().is_some_and(CallReport::is_saved) {
            for draft in self
                .day(context)
                .iter()
                .filter(|draft| draft.check().is_ok())
            {
                self.drafts.discard(draft);
            }
        }
        save::all(&self.drafts, date, context)
    }

    fn explain(&self, context: &mut Context) -> Result<()> {
        let report = self
            .report(context)
            .filter(|report| has_hours(report))
            .ok_or(UiRefusal::NoHoursTyped)?;
        let currency = context.currency().clone();
        let has_passed = report.date < context.state.today;
        let first = self.cursor.service;
        context.open(reasons::notice(report.clone(), first, has_passed, currency));
        Ok(())
    }

    fn act_on_hours(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let date = self.date(context);
        let day = self.day(context);
        match action {
            Action::Back => self.is_typing = false,
            Action::Less | Action::More => self.adjust(action, context)?,
            Action::Names => self.show_names(context)?,
            Action::Lending => self.toggle_lending(context),
            Action::Actual => context.open(forms::actual_hours(context.state.clone(), date)),
            Action::Earlier => self.go_to(self.days_ahead - 1),
            Action::Later => self.go_to(self.days_ahead + 1),
            Action::Today => self.go_to(0),
            Action::Reset => {
                if let Some(draft) = day.get(self.cursor.service) {
                    self.drafts.discard(draft);
                }
            }
            _ => self.move_cursor(action, &day),
        }
        Ok(())
    }
}

impl View for CallInScreen {
    fn scope(&self) -> Scope {
        match self.selected_name {
            Some(_) => Scope::Names,
            None => Scope::CallIn,
        }
    }

    fn enter(&mut self) {
        self.selected_name = None;
        self.is_typing = true;
    }

    fn takes_digits(&self) -> bool {
        self.is_typing && self.selected_name.is_none()
    }

    fn is_loading(&self) -> bool {
        self.advice.is_running()
    }

    /// Tab leaves the last field for the next screen, but not with something unsaved behind it.
    fn has_field_for(&self, action: Action, context: &Context) -> bool {
        let day = self.day(context);
        let has_more = match action {
            Action::Next => self.cursor.next(&day).is_some(),
            _ => self.cursor.previous(&day).is_some(),
        };
        self.takes_digits() && (has_more || day.iter().any(CallDraft::is_unsaved))
    }

    fn field(&mut self, context: &Context) -> Option<&mut TextField> {
        if !self.takes_digits() {
            return None;
        }
        let figure = self.cursor.field;
        Some(self.draft(context)?.field_mut(figure))
    }

    fn unsaved(&self, _: &Context) -> Option<&'static str> {
        let has_unsaved = !self.drafts.unsaved_dates().is_empty();
        has_unsaved.then_some("bookings on Call-in are not saved")
    }

    fn sync(&mut self, context: &mut Context) {
        self.take_chosen_service(context);
        let day = self.day(context);
        self.cursor.service = self.cursor.service.min(day.len().saturating_sub(1));
        let query = CallQuery {
            date: self.date(context),
            entries: day.iter().map(CallDraft::entry).collect(),
        };
        self.advice
            .request(query, context.task_env(), |state, query, _| {
                state.call_in().call(query.date, &query.entries)
            });
    }

    fn department_changed(&mut self, context: &Context) {
        self.drafts.drop_saved(&context.state);
    }

    fn offers(&self, action: Action, context: &Context) -> bool {
        let report = self.report(context);
        let has_hours = report.is_some_and(has_hours);
        let is_saved = has_hours && report.is_some_and(CallReport::is_saved);
        match action {
            Action::Names => has_hours && context.state.plans().has_staff_list(),
            Action::Explain | Action::More => has_hours,
            Action::Export => is_saved,
            _ => true,
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match (action, self.selected_name) {
            (Action::Save, _) => self.save(context)?,
            (Action::Explain, _) => self.explain(context)?,
            (Action::Warnings, _) => context.open(Notice::warnings(self.warnings(context))),
            (Action::Export, _) => context.open(forms::call_sheet(self.date(context))),
            (_, Some(index)) => self.mark(action, index, context)?,
            (_, None) => self.act_on_hours(action, context)?,
        }
        self.drafts.select_fields();
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, context: &Context) {
        draw::screen(self, surface, area, context);
    }
}

fn has_hours(report: &CallReport) -> bool {
    report.services.iter().any(|call| call.expected.is_some())
}
