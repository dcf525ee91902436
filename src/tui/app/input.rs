//! Keys, pastes and clicks to actions, and actions to the view in front.

use crossterm::event::{Event as Input, KeyEvent, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;
use strum::VariantArray;

use super::App;
use crate::department::Failure;
use crate::model::{Refusal, Reversal, format};
use crate::tui::action::{Action, next_wrapping, previous_wrapping};
use crate::tui::context::{AppRequest, StatusMessage};
use crate::tui::dialogs::{self, Notice};
use crate::tui::refusal::UiRefusal;
use crate::tui::screen::Screen;
use crate::tui::widgets::width;
use crate::tui::{changes, keys};

/// A longer refusal than this would not fit the status line of a small window, and gets a dialog.
const LONGEST_MESSAGE: u16 = 75;

impl App {
    pub(super) fn input(&mut self, input: Input) {
        match input {
            Input::Key(key) => self.press(key),
            Input::Paste(text) => self.paste(&text),
            Input::Mouse(mouse) => {
                if let Some(action) = self.action_of(mouse) {
                    self.act(action);
                }
            }
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        let (view, context) = self.front_mut();
        context.message = None;
        let is_typed = view.field(context).is_some_and(|field| field.press(key));
        if !is_typed && let Some(action) = keys::action(view.scope(), key) {
            self.act(action);
        }
    }

    fn paste(&mut self, text: &str) {
        let (view, context) = self.front_mut();
        context.message = None;
        match view.field(context) {
            Some(field) => field.paste(text),
            None => self.show_error(&UiRefusal::NowhereToPaste.into()),
        }
    }

    fn action_of(&self, mouse: MouseEvent) -> Option<Action> {
        let position = Position::new(mouse.column, mouse.row);
        match mouse.kind {
            MouseEventKind::ScrollUp => Some(Action::Up),
            MouseEventKind::ScrollDown => Some(Action::Down),
            MouseEventKind::Down(MouseButton::Left) => self.last_frame.action_at(position),
            _ => None,
        }
    }

    fn act(&mut self, action: Action) {
        let screen = &self.screens[self.shown];
        let leaves_screen = || !screen.has_field_for(action, &self.context);
        match action {
            Action::Show(screen) => self.context.requests.push(AppRequest::Show(screen)),
            Action::Next if leaves_screen() => self.show_neighbour(next_wrapping),
            Action::Previous if leaves_screen() => self.show_neighbour(previous_wrapping),
            Action::Help => {
                let help = dialogs::help(self.shown, self.front().scope());
                self.context.open(help)
            }
            Action::Import => self.context.open(dialogs::FilePicker::on(self.shown)),
            Action::Quit => self.quit(),
            Action::Undo => self.reverse(Reversal::Undo),
            Action::Redo => self.reverse(Reversal::Redo),
            _ => {
                let (view, context) = self.front_mut();
                if let Err(error) = view.act(action, context) {
                    self.show_error(&error);
                }
            }
        }
    }

    fn show_neighbour(&mut self, step: fn(usize, usize) -> usize) {
        let index = step(self.shown as usize, Screen::VARIANTS.len());
        self.context
            .requests
            .push(AppRequest::Show(Screen::VARIANTS[index]));
    }

    fn quit(&mut self) {
        let state = &self.context.state;
        let screens = self.screens.values();
        let mut unsaved: Vec<&str> = screens
            .filter_map(|screen| screen.unsaved(&self.context))
            .collect();
        // The import alone can be done again, but later work would be lost.
        if state.path.is_none() && state.log().entries().len() > 1 {
            unsaved.push("this department is not kept in a file (s on Data keeps it)");
        }
        if unsaved.is_empty() || state.simulated {
            return self.context.requests.push(AppRequest::Quit);
        }
        let question = format!("Quit anyway? At present {}.", format::list(unsaved));
        let notice = Notice::text("Not saved", [question]);
        self.context
            .open(notice.confirming(|context| context.requests.push(AppRequest::Quit)));
    }

    fn reverse(&mut self, reversal: Reversal) {
        let log = self.context.state.log();
        if log.target_of(reversal).is_none() {
            return self.show_error(&Refusal::NothingToReverse(reversal).into());
        }
        let own_changes = self.own_changes.clone();
        self.context.with_department(move |department| {
            changes::reverse(department, reversal, &own_changes)
        });
    }

    fn show_error(&mut self, error: &Failure) {
        let why = error.to_string();
        if width(&why) <= LONGEST_MESSAGE {
            self.context.message = Some(StatusMessage::Refused(why));
        } else {
            self.context
                .open(Notice::text("That cannot be done", [why]));
        }
    }
}
