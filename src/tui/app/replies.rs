//! Handles the replies of the department's thread.

use enum_map::EnumMap;

use super::App;
use crate::department::{ChangeOutcome, DepartmentState, Result};
use crate::tui::dialogs::{self, Notice};
use crate::tui::event::{Confirmation, Reply};
use crate::tui::{changes, screens};

impl App {
    pub(super) fn receive(&mut self, state: DepartmentState, reply: Result<Reply>) {
        let was_open = self.is_open();
        let shown = &self.context.state;
        let is_newer = !state.is_copy_of(shown);
        let is_same_file = state.path == shown.path && state.simulated == shown.simulated;
        let is_other_version = is_newer && is_same_file && !state.log().continues(shown.log());
        if is_newer {
            self.show(state);
        }
        match reply {
            Ok(Reply::Refreshed) if was_open => self.mention_latest_change(),
            Ok(Reply::Refreshed) => self.on_first_open(),
            Ok(Reply::Message(message)) => self.context.show_message(message),
            Ok(Reply::Exported { written, warnings }) => {
                self.context.show_message(&written);
                if !warnings.is_empty() {
                    self.context.open(Notice::new("Take note", move |page| {
                        page.text(&written).warnings(&warnings);
                    }));
                }
            }
            Ok(Reply::Stored(outcome)) => self.report(&outcome),
            Ok(Reply::NeedsConfirmation(question)) => self.ask(*question),
            Err(error) => self
                .context
                .open(Notice::text("That did not work", [error.to_string()])),
        }
        if is_other_version {
            self.own_changes.clear();
            let notices = "Another version of the department file has been put in its place. \
                You now see that one, and changes that only the old one had are not in it.";
            self.context
                .open(Notice::text("The file was replaced", [notices.to_owned()]));
        }
    }

    fn ask(&mut self, question: Confirmation) {
        let notice = Notice::text(question.title, question.paragraphs);
        self.context.open(notice.confirming(|context| {
            context.with_department(|department| changes::commit(department, question.pending));
        }));
    }

    fn show(&mut self, state: DepartmentState) {
        let context = &mut self.context;
        // Another department starts afresh, so that nothing typed or worked out for the last one
        // carries over.
        if context.state.log().entries().is_empty() || state.simulated != context.state.simulated {
            context.date = screens::first_day(&state);
            self.screens = EnumMap::from_fn(screens::new);
            self.screens[self.shown].enter();
            self.own_changes.clear();
        }
        context.state = state;
        context.version += 1;
        for screen in self.screens.values_mut() {
            screen.department_changed(context);
        }
    }

    fn on_first_open(&mut self) {
        let context = &mut self.context;
        if !context.launch.files.is_empty() {
            context.open(dialogs::ImportPreview::at_launch(
                context.launch.files.clone(),
            ));
        } else if !context.state.unread_settings.is_empty() {
            context.open(Notice::text(
                "Take note",
                context.state.unread_settings.clone(),
            ));
        }
    }

    fn mention_latest_change(&mut self) {
        self.context.message = None;
        if let Some(latest) = self.context.state.log().entries().last()
            && !self.own_changes.contains(&latest.id)
        {
            let message = format!("Latest change, by {}: {}.", latest.who, latest.summary);
            self.context.show_message(message);
        }
    }

    /// Corrections were confirmed already, so only the notices and warnings are shown.
    fn report(&mut self, outcome: &ChangeOutcome) {
        self.own_changes.extend(outcome.log_id);
        let message = outcome.message();
        self.context.show_message(&message);
        let notices = outcome.notices();
        let warnings = outcome.warnings.clone();
        if notices.is_empty() && warnings.is_empty() {
            return;
        }
        let title = if notices.is_empty() {
            "Take note"
        } else {
            "Who must be told"
        };
        self.context.open(Notice::new(title, move |page| {
            page.text(&message).warnings(&warnings).gap();
            for sentence in &notices {
                page.text(sentence);
            }
        }));
    }
}
