//! Call-in: booked hours in, and how many to call out.

mod draw;
mod forms;
mod options;

use std::collections::BTreeMap;

use ratatui::layout::Rect;

use crate::department::{CallEntry, CallReport, ServiceCall};
use crate::error::{Result, refuse};
use crate::model::calendar::shifted;
use crate::model::duration::typed_hours;
use crate::model::{Date, DayRecord, MAX_PEOPLE};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;
use crate::tui::event::Reply;
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::widgets::{Canvas, Field};

#[derive(Default)]
pub struct CallIn {
    /// Days after tomorrow.
    ahead: i64,
    service: usize,
    /// Kept while she looks at other days and screens.
    drafts: BTreeMap<(Date, String), Draft>,
    advice: Task<(u64, Date, Vec<CallEntry>), CallReport>,
    is_typing: bool,
}

/// What is entered for one service and day.
#[derive(Clone)]
struct Draft {
    booked: Field,
    /// Her own number, and the booked hours that she chose it for.
    called: Option<(u32, Option<f64>)>,
    passed_over: Vec<String>,
    /// Which of those being called would be passed over.
    pointer: usize,
    is_adjusted: bool,
}

impl Draft {
    fn of(record: Option<&DayRecord>) -> Self {
        let DayRecord {
            booked_hours,
            called,
            ..
        } = record.copied().unwrap_or_default();
        let booked = Field::figure(
            booked_hours
                .map(|hours| ((100.0 * hours).round() / 100.0).to_string())
                .unwrap_or_default(),
        );
        let called = called.map(|called| (called, typed_hours(booked.value()).ok()));
        Self {
            booked,
            called,
            passed_over: Vec::new(),
            pointer: 0,
            is_adjusted: false,
        }
    }

    fn is_unsaved(&self) -> bool {
        (self.booked.is_touched() || self.is_adjusted) && !self.booked.value().is_empty()
    }

    fn entry(&self, service: &str) -> CallEntry {
        let booked_hours = typed_hours(self.booked.value()).ok();
        let called = self
            .called
            .filter(|(_, chosen_for)| *chosen_for == booked_hours)
            .map(|(called, _)| called);
        CallEntry {
            service: service.to_owned(),
            booked_hours,
            called,
            passed_over: self.passed_over.clone(),
        }
    }
}

impl CallIn {
    fn date(&self, context: &Context) -> Date {
        shifted(context.snapshot.today, self.ahead + 1)
    }

    /// Each service's draft for the day: what she typed, or else what is stored.
    fn day(&self, context: &Context) -> Vec<(String, Draft)> {
        let (date, records) = (self.date(context), &context.snapshot.records);
        let draft = |service: &String| {
            let typed = self
                .drafts
                .get(&(date, service.clone()))
                .filter(|draft| draft.booked.is_touched() || draft.is_adjusted);
            typed
                .cloned()
                .unwrap_or_else(|| Draft::of(records.history.get(service, date)))
        };
        records
            .history
            .services()
            .map(|service| (service.clone(), draft(service)))
            .collect()
    }

    fn draft(&mut self, context: &Context) -> Option<&mut Draft> {
        let (service, draft) = self.day(context).into_iter().nth(self.service)?;
        Some(
            self.drafts
                .entry((self.date(context), service))
                .insert_entry(draft)
                .into_mut(),
        )
    }

    fn advised(&self) -> Option<&ServiceCall> {
        self.advice.current()?.services.get(self.service)
    }

    fn adjust(&mut self, action: Action, context: &Context) -> Result<()> {
        let Some(call) = self
            .advised()
            .filter(|call| call.booked_hours.is_some())
            .cloned()
        else {
            refuse!("Type the booked hours first.")
        };
        let Some(draft) = self.draft(context) else {
            return Ok(());
        };
        match (action, call.names_to_call()) {
            (Action::Toggle, _) => draft.pointer += 1,
            (Action::Less, _) => {
                draft.called = Some((call.called.saturating_sub(1), call.booked_hours))
            }
            (Action::More, _) => {
                draft.called = Some(((call.called + 1).min(MAX_PEOPLE), call.booked_hours))
            }
            (_, _) if call.names.is_empty() => {
                refuse!("This list has no names. Add people on the People screen.")
            }
            (_, []) => refuse!("Nobody is being called."),
            (_, called) if called.len() == call.names.len() => {
                refuse!("Nobody else is on the list. Press - to call fewer.")
            }
            (_, called) => draft
                .passed_over
                .extend(called.get(draft.pointer % called.len()).cloned()),
        }
        draft.is_adjusted = true;
        Ok(())
    }

    fn save(&mut self, context: &mut Context) -> Result<()> {
        let (snapshot, date, mut entries) =
            (context.snapshot.clone(), self.date(context), Vec::new());
        for (service, draft) in self
            .day(context)
            .iter()
            .filter(|(_, draft)| !draft.booked.value().is_empty())
        {
            typed_hours(draft.booked.value()).or_else(|why| refuse!("{service}: {why}"))?;
            if draft.is_unsaved() || draft.called.is_none() {
                entries.push(draft.entry(service));
            }
        }
        if entries.is_empty() {
            refuse!("There is nothing new to save. Type the booked hours first.");
        }
        let questions: Vec<String> = entries
            .iter()
            .filter_map(|entry| snapshot.question_about(&entry.service, entry.booked_hours?))
            .collect();
        let store = move |context: &mut Context| {
            context.ask_clerk(move |department| {
                department
                    .commit(snapshot.save_call(&snapshot.call(date, &entries)?)?)
                    .map(Reply::Stored)
            });
        };
        if questions.is_empty() {
            store(context)
        } else {
            context.open(Notice::text("Save these hours?", questions).confirming(store))
        }
        Ok(())
    }

    /// A draft is dropped only once the department holds it, so that a failed save loses nothing.
    fn drop_stored_drafts(&mut self, context: &Context) {
        let Some(report) = self.advice.latest() else {
            return;
        };
        let records = &context.snapshot.records;
        self.drafts.retain(|(date, service), draft| {
            let (entry, record) = (
                draft.entry(service),
                records
                    .history
                    .get(service, *date)
                    .copied()
                    .unwrap_or_default(),
            );
            let shown = report.services.iter().find(|call| {
                call.service == *service
                    && report.date == *date
                    && call.booked_hours == entry.booked_hours
            });
            let came = records
                .crews
                .get(service, *date)
                .and_then(|crew| crew.came.as_deref());
            let is_stored = |call: &ServiceCall| {
                record.called == Some(call.called)
                    && came.is_none_or(|came| came == call.names_to_call())
            };
            !(record.booked_hours == entry.booked_hours
                && shown.map_or(
                    record.called == entry.called.or(record.recommended),
                    is_stored,
                ))
        });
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
        let has_more = if action == Action::Next {
            self.service + 1 < day.len()
        } else {
            self.service > 0
        };
        self.is_typing && (has_more || day.iter().any(|(_, draft)| draft.is_unsaved()))
    }

    fn field(&mut self, context: &Context) -> Option<&mut Field> {
        if self.is_typing {
            self.draft(context).map(|draft| &mut draft.booked)
        } else {
            None
        }
    }

    fn unsaved(&self, _: &Context) -> Option<&'static str> {
        self.drafts
            .values()
            .any(Draft::is_unsaved)
            .then_some("booked hours on Call-in are not saved")
    }

    fn sync(&mut self, context: &mut Context) {
        let entries: Vec<CallEntry> = self
            .day(context)
            .iter()
            .map(|(service, draft)| draft.entry(service))
            .collect();
        let (snapshot, date) = (context.snapshot.clone(), self.date(context));
        self.service = self.service.min(entries.len().saturating_sub(1));
        self.advice.want(
            (context.version, date, entries.clone()),
            &context.mailbox,
            move |_| snapshot.call(date, &entries),
        );
    }

    fn department_changed(&mut self, context: &Context) {
        self.drop_stored_drafts(context);
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let count = context.snapshot.records.history.services().count().max(1);
        match action {
            Action::Back => self.is_typing = false,
            Action::Save => self.save(context)?,
            Action::Less | Action::More | Action::PassOver | Action::Toggle => {
                self.adjust(action, context)?
            }
            Action::Actual => context.open(forms::actual_hours(
                context.snapshot.clone(),
                self.date(context),
            )),
            Action::Earlier => self.ahead -= 1,
            Action::Later => self.ahead += 1,
            Action::Today => self.ahead = 0,
            Action::Reset => {
                let (date, services) = (self.date(context), context.snapshot.records.services());
                self.drafts.retain(|(day, service), _| {
                    *day != date || Some(service) != services.get(self.service)
                });
            }
            Action::Accept if !self.is_typing => self.is_typing = true,
            Action::Next | Action::Accept => self.service = (self.service + 1) % count,
            Action::Previous => self.service = (self.service + count - 1) % count,
            _ => {
                Context::step(&mut self.service, action, count);
                self.is_typing = true;
            }
        }
        self.drafts
            .values_mut()
            .for_each(|draft| draft.booked.select());
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        draw::screen(self, canvas, area, context);
    }
}
