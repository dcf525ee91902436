//! Keys, pastes and clicks to actions, and actions to the view in front.

use crossterm::event::{Event as Input, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use crate::error::Error;
use crate::model::{Reversal, format};
use crate::tui::context::Request;
use crate::tui::dialogs::{self, Notice};
use crate::tui::keys::{self, Action};
use crate::tui::{changes, screens};

impl App {
    pub(super) fn input(&mut self, input: Input) {
        match input {
            Input::Key(key) => self.press(key),
            Input::Paste(text) => {
                let (view, context) = self.front();
                view.field(context)
                    .into_iter()
                    .for_each(|field| field.paste(&text));
            }
            Input::Mouse(MouseEvent {
                kind, column, row, ..
            }) => {
                let clicked = || {
                    self.targets
                        .iter()
                        .rev()
                        .find(|(area, _)| area.contains(Position::new(column, row)))
                        .map(|target| target.1)
                };
                let action = match kind {
                    MouseEventKind::ScrollUp => Some(Action::Up),
                    MouseEventKind::ScrollDown => Some(Action::Down),
                    MouseEventKind::Down(MouseButton::Left) => clicked(),
                    _ => None,
                };
                action.into_iter().for_each(|action| self.act(action));
            }
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        let (view, context) = self.front();
        context.message = None;
        if !view.field(context).is_some_and(|field| field.press(key))
            && let Some(action) = keys::action(view.scope(), key)
        {
            self.act(action);
        }
    }

    fn act(&mut self, action: Action) {
        let context = &mut self.context;
        match action {
            Action::Screen(index) => context.requests.push(Request::Show(index)),
            Action::Help => context.open(dialogs::help(
                screens::TITLES[self.shown],
                self.screens[self.shown].scope(),
            )),
            Action::Import => context.open(dialogs::Picker::default()),
            Action::Quit => self.quit(),
            Action::Next | Action::Previous
                if !self.screens[self.shown].has_field_for(action, context) =>
            {
                let step = if action == Action::Next {
                    1
                } else {
                    self.screens.len() - 1
                };
                context
                    .requests
                    .push(Request::Show((self.shown + step) % self.screens.len()));
            }
            Action::Undo => self.reverse(Reversal::Undo),
            Action::Redo => self.reverse(Reversal::Redo),
            _ => {
                let (view, context) = self.front();
                if let Err(error) = view.act(action, context) {
                    self.complain(&error);
                }
            }
        }
    }

    fn quit(&mut self) {
        let context = &self.context;
        let snapshot = &self.context.snapshot;
        let unkept = (snapshot.path.is_none()
            && !snapshot.simulated
            && snapshot.records.log.entries().len() > 1)
            .then_some("this department is not kept in a file (s on Data keeps it)");
        let unsaved: Vec<&str> = self
            .screens
            .iter()
            .filter_map(|screen| screen.unsaved(context))
            .chain(unkept)
            .collect();
        if unsaved.is_empty() || snapshot.simulated {
            return self.context.requests.push(Request::Quit);
        }
        let question = format!("Quit anyway? At present {}.", format::list(&unsaved));
        self.context.open(
            Notice::text("Not saved", [question])
                .confirming(|context| context.requests.push(Request::Quit)),
        );
    }

    fn reverse(&mut self, reversal: Reversal) {
        let log = &self.context.snapshot.records.log;
        if log.next_to(reversal).is_none() {
            let refusal = format!("There is nothing to {}.", reversal.name().to_lowercase());
            return self.complain(&Error::Invalid(refusal));
        }
        let own = self.own_changes.clone();
        self.context
            .ask_clerk(move |department| changes::reverse(department, reversal, &own));
    }

    fn complain(&mut self, error: &Error) {
        match error.to_string() {
            short if short.chars().count() < 76 => self.context.message = Some(Err(short)),
            long => self
                .context
                .open(Notice::text("That cannot be done", [long])),
        }
    }
}
