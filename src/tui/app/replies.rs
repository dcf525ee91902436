//! What the dashboard does with the clerk's answers: newer records, questions and outcomes.

use std::sync::Arc;

use super::App;
use crate::department::{Outcome, Snapshot};
use crate::error::Result;
use crate::model::format;
use crate::tui::dialogs::{self, Notice};
use crate::tui::event::{Question, Reply};
use crate::tui::{changes, screens};

impl App {
    pub(super) fn receive(&mut self, snapshot: Option<Snapshot>, reply: Result<Reply>) {
        let was_open = self.is_open();
        let shown = &self.context.snapshot;
        let newer = snapshot
            .filter(|new| !Arc::ptr_eq(&new.records, &shown.records) || new.today != shown.today);
        let is_other_version = newer.as_ref().is_some_and(|new| {
            new.path == shown.path
                && new.simulated == shown.simulated
                && !new.records.log.continues(&shown.records.log)
        });
        if let Some(snapshot) = newer {
            self.show(snapshot);
        }
        match reply {
            Ok(Reply::Seen) if was_open => self.mention_latest_change(),
            Ok(Reply::Seen) => self.greet(),
            Ok(Reply::Said(message)) => self.context.say(message),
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
            context.ask_clerk(|department| changes::commit(department, question.pending));
        }));
    }

    fn show(&mut self, snapshot: Snapshot) {
        let context = &mut self.context;
        // Another department starts afresh, so that nothing typed or worked out for the last one
        // carries over.
        if context.snapshot.records.log.entries().is_empty()
            || snapshot.simulated != context.snapshot.simulated
        {
            context.date = screens::first_day(&snapshot);
            self.screens = screens::all();
            self.screens[self.shown].enter();
            self.own_changes.clear();
        }
        context.snapshot = snapshot;
        context.version += 1;
        for screen in &mut self.screens {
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
        let latest = self.context.snapshot.records.log.entries().last();
        let latest = latest.filter(|entry| !self.own_changes.contains(&entry.id));
        self.context.message = latest.map(|entry| {
            Ok(format!(
                "Latest change, by {}: {}.",
                entry.who, entry.summary
            ))
        });
    }

    /// She has been asked about any corrections, so only the news and the warnings are shown.
    fn report(&mut self, outcome: &Outcome) {
        self.own_changes.extend(outcome.log_id);
        self.context.say(outcome.message());
        let news = outcome.news();
        if !news.is_empty() || !outcome.warnings.is_empty() {
            let title = if news.is_empty() {
                "Take note"
            } else {
                "Who must be told"
            };
            self.context.open(Notice::text(
                title,
                [
                    vec![outcome.message()],
                    format::words(&outcome.warnings),
                    news,
                ]
                .concat(),
            ));
        }
    }
}
