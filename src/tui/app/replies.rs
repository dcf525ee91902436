//! What the dashboard does with the answers of the department's thread: newer records, questions
//! and outcomes.

use std::sync::Arc;

use enum_map::EnumMap;

use super::App;
use crate::department::{ChangeOutcome, DepartmentState, Result};
use crate::tui::dialogs::{self, Notice};
use crate::tui::event::{Question, Reply};
use crate::tui::{changes, screens};

impl App {
    pub(super) fn receive(&mut self, state: DepartmentState, reply: Result<Reply>) {
        let was_open = self.is_open();
        let shown = &self.context.snapshot;
        let is_newer = !Arc::ptr_eq(&state.records, &shown.records) || state.today != shown.today;
        let is_same_file = state.path == shown.path && state.simulated == shown.simulated;
        let is_other_version =
            is_newer && is_same_file && !state.records.log.continues(&shown.records.log);
        if is_newer {
            self.show(state);
        }
        match reply {
            Ok(Reply::Seen) if was_open => self.mention_latest_change(),
            Ok(Reply::Seen) => self.greet(),
            Ok(Reply::Said(message)) => self.context.say(message),
            Ok(Reply::Wrote { written, warnings }) => {
                self.context.say(&written);
                if !warnings.is_empty() {
                    self.context.open(Notice::new("Take note", move |page| {
                        page.text(&written).warnings(&warnings);
                    }));
                }
            }
            Ok(Reply::Stored(outcome)) => self.report(&outcome),
            Ok(Reply::Asks(question)) => self.ask(*question),
            Err(error) => self
                .context
                .open(Notice::text("That did not work", [error.to_string()])),
        }
        if is_other_version {
            self.own_changes.clear();
            let news = "Another version of the department file has been put in its place. \
                You now see that one, and changes that only the old one had are not in it.";
            self.context
                .open(Notice::text("The file was replaced", [news.to_owned()]));
        }
    }

    fn ask(&mut self, question: Question) {
        let notice = Notice::text(question.title, question.paragraphs);
        self.context.open(notice.confirming(|context| {
            context.with_department(|department| changes::commit(department, question.pending));
        }));
    }

    fn show(&mut self, state: DepartmentState) {
        let context = &mut self.context;
        // Another department starts afresh, so that nothing typed or worked out for the last one
        // carries over.
        if context.snapshot.records.log.entries().is_empty()
            || state.simulated != context.snapshot.simulated
        {
            context.date = screens::first_day(&state);
            self.screens = EnumMap::from_fn(screens::new);
            self.screens[self.shown].enter();
            self.own_changes.clear();
        }
        context.snapshot = state;
        context.version += 1;
        for screen in self.screens.values_mut() {
            screen.department_changed(context);
        }
    }

    fn greet(&mut self) {
        let context = &mut self.context;
        if !context.launch.files.is_empty() {
            context.open(dialogs::Preview::at_launch(context.launch.files.clone()));
        } else if !context.snapshot.unread_settings.is_empty() {
            context.open(Notice::text(
                "Take note",
                context.snapshot.unread_settings.clone(),
            ));
        }
    }

    fn mention_latest_change(&mut self) {
        self.context.message = None;
        if let Some(latest) = self.context.snapshot.records.log.entries().last()
            && !self.own_changes.contains(&latest.id)
        {
            let message = format!("Latest change, by {}: {}.", latest.who, latest.summary);
            self.context.say(message);
        }
    }

    /// She has been asked about any corrections, so only the news and the warnings are shown.
    fn report(&mut self, outcome: &ChangeOutcome) {
        self.own_changes.extend(outcome.log_id);
        let message = outcome.message();
        self.context.say(&message);
        let news = outcome.notices();
        let warnings = outcome.warnings.clone();
        if news.is_empty() && warnings.is_empty() {
            return;
        }
        let title = if news.is_empty() {
            "Take note"
        } else {
            "Who must be told"
        };
        self.context.open(Notice::new(title, move |page| {
            page.text(&message).warnings(&warnings).gap();
            for sentence in &news {
                page.text(sentence);
            }
        }));
    }
}
