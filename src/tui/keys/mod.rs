//! Maps a key to its action in each scope.

mod bindings;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::Action;
use bindings::BINDINGS;
pub use bindings::SCROLL;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Month,
    CallIn,
    Names,
    WhatIf,
    Study,
    Costs,
    Demand,
    Review,
    People,
    Data,
    Services,
    Answers,
    Form,
    Choice,
    Notice,
    Confirm,
    FilePicker,
    Preview,
    Question,
    Cover,
    Statement,
    Revise,
    /// Every screen, but no dialog.
    Screens,
    Everywhere,
}

impl Scope {
    fn includes(self, other: Self) -> bool {
        match self {
            Self::Everywhere => true,
            Self::Screens => !other.is_dialog(),
            scope => scope == other,
        }
    }

    fn is_dialog(self) -> bool {
        matches!(
            self,
            Self::Form
                | Self::Choice
                | Self::Notice
                | Self::Confirm
                | Self::FilePicker
                | Self::Preview
                | Self::Question
                | Self::Cover
                | Self::Statement
                | Self::Revise
        )
    }
}

pub struct Binding {
    scopes: &'static [Scope],
    /// The keys' names, with a space between them, and what each does. The actions repeat if they
    /// are fewer.
    keys: &'static str,
    actions: &'static [Action],
    /// The key and its word in the footer, or nothing to leave it to the help.
    pub footer: &'static str,
    pub help: &'static str,
}

impl Binding {
    pub fn action(&self) -> Action {
        self.actions[self.actions.len() - 1]
    }

    pub fn key_names(&self) -> impl Iterator<Item = &'static str> {
        self.keys.split(' ')
    }

    fn action_of(&self, key: &str) -> Option<Action> {
        let index = self.key_names().position(|name| name == key)?;
        Some(self.actions[index % self.actions.len()])
    }
}

/// The bindings that apply, the most particular first, without those that an earlier one hides.
pub fn bindings(scope: Scope) -> Vec<&'static Binding> {
    let mut found: Vec<&Binding> = Vec::new();
    for binding in BINDINGS {
        let applies = binding.scopes.iter().any(|bound| bound.includes(scope));
        let is_taken = |key| found.iter().any(|earlier| earlier.action_of(key).is_some());
        if applies && !binding.key_names().all(is_taken) {
            found.push(binding);
        }
    }
    found
}

pub fn action(scope: Scope, key: KeyEvent) -> Option<Action> {
    let name = name(key)?;
    bindings(scope)
        .into_iter()
        .find_map(|binding| binding.action_of(&name))
}

fn name(key: KeyEvent) -> Option<String> {
    let held = |modifier| key.modifiers.contains(modifier);
    Some(match key.code {
        // Windows reports AltGr, which types brackets on many keyboards, as Ctrl and Alt together.
        KeyCode::Char(letter) if held(KeyModifiers::CONTROL) && !held(KeyModifiers::ALT) => {
            format!("Ctrl-{letter}")
        }
        KeyCode::Char(digit @ '1'..='8') if held(KeyModifiers::ALT) => format!("F{digit}"),
        KeyCode::Char(letter) => letter.into(),
        KeyCode::F(number) => format!("F{number}"),
        code => {
            let (_, name) = NAMED.into_iter().find(|(named, _)| *named == code)?;
            name.to_owned()
        }
    })
}

pub const NAMED: [(KeyCode, &str); 10] = [
    (KeyCode::Up, "↑"),
    (KeyCode::Down, "↓"),
    (KeyCode::Left, "←"),
    (KeyCode::Right, "→"),
    (KeyCode::Enter, "Enter"),
    (KeyCode::Esc, "Esc"),
    (KeyCode::Tab, "Tab"),
    (KeyCode::BackTab, "Shift-Tab"),
    (KeyCode::PageUp, "PgUp"),
    (KeyCode::PageDown, "PgDn"),
];
