//! Call-in: booked hours in, and how many to call out.

mod draft;
mod draw;
mod forms;
mod options;

use std::collections::BTreeMap;

use ratatui::layout::Rect;

use crate::department::{CallEntry, CallReport, ServiceCall};
use crate::error::{Result, refuse};
use crate::model::calendar::shifted;
use crate::model::duration::typed_hours;
use crate::model::{Date, MAX_PEOPLE, ServiceId, format};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;

use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::widgets::{Canvas, Field};
use draft::{Draft, Saved};

#[derive(Default)]
pub struct CallIn {
    /// Days after tomorrow.
    ahead: i64,
    service: usize,
    /// Kept while she looks at other days and screens.
    drafts: BTreeMap<(Date, ServiceId), Draft>,
    advice: Task<(u64, Date, Vec<CallEntry>), CallReport>,
    is_typing: bool,
}

impl CallIn {
    fn date(&self, context: &Context) -> Date {
        shifted(context.snapshot.today, self.ahead + 1)
    }

    /// Each service's draft for the day: what she typed, or else what is stored.
    fn day(&self, context: &Context) -> Vec<(ServiceId, Draft)> {
        let date = self.date(context);
        let records = &context.snapshot.records;
        let draft = |service: &ServiceId| {
            let typed = self.drafts.get(&(date, service.clone())).cloned();
            typed.unwrap_or_else(|| Draft::of(Saved::of(records, service, date)))
        };
        records
            .history
            .services()
            .map(|service| (service.clone(), draft(service)))
            .collect()
    }

    /// What others have saved for this day since she began to type it.
    fn clashes(&self, context: &Context) -> Vec<String> {
        let saved =
            |service: &ServiceId| Saved::of(&context.snapshot.records, service, self.date(context));
        let day = self.day(context);
        day.iter()
            .filter_map(|(service, draft)| draft.clash(service, &saved(service)))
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

    /// Each day is typed from the top.
    fn go_to(&mut self, ahead: i64) {
        self.ahead = ahead;
        self.service = 0;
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
        match (action, &call.called_names[..]) {
            (Action::Toggle, _) => draft.pointer += 1,
            (Action::Less, _) => draft.choose(call.called.saturating_sub(1)),
            (Action::More, _) => draft.choose((call.called + 1).min(MAX_PEOPLE)),
            (_, _) if call.names.is_empty() => {
                refuse!("This list has no names. Add people on the People screen.")
            }
            (_, []) => refuse!("Nobody is being called."),
            (_, called) => draft
                .passed_over
                .push(called[draft.pointer % called.len()].clone()),
        }
        Ok(())
    }

    fn save(&self, context: &mut Context) -> Result<()> {
        let snapshot = context.snapshot.clone();
        let date = self.date(context);
        let mut entries = Vec::new();
        for (service, draft) in self.day(context) {
            if !draft.booked.value().is_empty() {
                typed_hours(draft.booked.value()).or_else(|why| refuse!("{service}: {why}"))?;
            }
            if draft.is_unsaved() || (draft.awaits_call() && date >= snapshot.today) {
                entries.push(draft.entry(&service));
            }
        }
        if entries.is_empty() {
            refuse!("There is nothing new to save. Type the booked hours first.");
        }
        let mut questions = self.clashes(context);
        let title = if questions.is_empty() {
            "Save these hours?"
        } else {
            "Replace what was saved?"
        };
        questions.extend(format::words(snapshot.question_about_date(date)));
        questions.extend(
            entries
                .iter()
                .filter_map(|entry| snapshot.question_about(&entry.service, entry.booked_hours?))
                .map(|question| question.to_string()),
        );
        let store = move |context: &mut Context| {
            context.propose_later(snapshot, move |now| {
                now.save_call(&now.call(date, &entries)?)
            });
        };
        if questions.is_empty() {
            store(context);
        } else {
            context.open(Notice::text(title, questions).confirming(store));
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
        let snapshot = context.snapshot.clone();
        let date = self.date(context);
        self.service = self.service.min(entries.len().saturating_sub(1));
        self.advice.want(
            (context.version, date, entries.clone()),
            &context.mailbox,
            move |_| snapshot.call(date, &entries),
        );
    }

    /// A draft is dropped only once the department holds it, so that a failed save loses nothing.
    fn department_changed(&mut self, context: &Context) {
        self.drafts.retain(|(date, service), draft| {
            draft.is_unsaved()
                && !draft.is_now(&Saved::of(&context.snapshot.records, service, *date))
        });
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
            Action::Earlier => self.go_to(self.ahead - 1),
            Action::Later => self.go_to(self.ahead + 1),
            Action::Today => self.go_to(0),
            Action::Reset => {
                let date = self.date(context);
                let services = context.snapshot.records.services();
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
