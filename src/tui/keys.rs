//! The one table of keys. Dispatch, the footer and the help are all read from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Earlier,
    Later,
    Today,
    /// A click on a row and column.
    Pick(usize, usize),
    /// The next field or screen.
    Next,
    Previous,
    Screen(usize),
    Accept,
    Back,
    More,
    Less,
    Edit,
    Reset,
    Explain,
    Publish,
    Export,
    Availability,
    Holiday,
    Save,
    Actual,
    PassOver,
    NextView,
    Run,
    Adopt,
    AdoptPaper,
    Toggle,
    Swap,
    Leave,
    Add,
    Remove,
    Columns,
    Import,
    Undo,
    Redo,
    Help,
    Quit,
    QuitNow,
}

/// Where a key applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    Month,
    CallIn,
    WhatIf,
    Study,
    Costs,
    Demand,
    Review,
    People,
    Data,
    Form,
    /// A form, on one of its choices.
    Choice,
    Notice,
    Confirm,
    Picker,
    Preview,
    /// Every screen, but no dialog.
    Screens,
    Everywhere,
}

impl Scope {
    pub fn is_dialog(self) -> bool {
        matches!(
            self,
            Self::Form | Self::Choice | Self::Notice | Self::Confirm | Self::Picker | Self::Preview
        )
    }
}

pub struct Binding {
    scopes: &'static [Scope],
    /// The keys' names, with a space between them, and what each does. The actions repeat if they
    /// are fewer.
    pub keys: &'static str,
    actions: &'static [Action],
    /// The key and its word in the footer, or nothing to leave it to the help.
    pub footer: &'static str,
    pub help: &'static str,
}

impl Binding {
    /// What a click on it does.
    pub fn action(&self) -> Action {
        self.actions[self.actions.len() - 1]
    }

    fn action_of(&self, key: &str) -> Option<Action> {
        self.keys
            .split(' ')
            .zip(self.actions.iter().cycle())
            .find(|(name, _)| *name == key)
            .map(|(_, action)| *action)
    }
}

macro_rules! bindings {
    ($($($scope:ident)|+ : $keys:literal => $($action:expr),+ ; $footer:literal, $help:literal;)*) => {{
        use Action::*;
        &[$(Binding { scopes: &[$(Scope::$scope),+], keys: $keys, actions: &[$($action),+], footer: $footer, help: $help }),*]
    }};
}

#[rustfmt::skip]
static BINDINGS: &[Binding] = bindings! {
    Month: "e" => Edit; "e edit", "override the numbers, with a reason";
    Month: "r" => Reset; "r reset", "clear the override";
    Month: "Enter w" => Explain; "w why", "why these numbers";
    Month: "p" => Publish; "p publish", "freeze the month and its names";
    Month: "x" => Export; "x export", "write the month as an Excel workbook";
    Month: "a" => Availability; "", "set how many are available that day";
    Month: "m" => Holiday; "", "mark a holiday, or a working day";

    CallIn: "s Ctrl-s" => Save; "s save", "save the day's bookings and calls";
    CallIn: "Enter" => Accept; "", "go to the next service";
    CallIn: "- + =" => Less, More, More; "-+ call", "call fewer or more than advised";
    CallIn: "a" => Actual; "a actual", "enter the hours that an earlier day took";
    CallIn: "[ ] ← → h l" => Earlier, Later; "[] day", "the day before or after";
    CallIn: "p" => PassOver; "p pass over", "pass over the underlined name, and call the next";
    CallIn: "n" => Toggle; "", "underline the next of those being called";
    CallIn: "r" => Reset; "", "drop what was typed for this service";
    CallIn: "t" => Today; "", "back to tomorrow";

    WhatIf: "← → h l" => Less, More; "←→ nudge", "lower or raise the figure; or just type one";
    WhatIf: "a" => Save; "a apply", "store the trial as the settings";
    WhatIf: "d" => Remove; "d discard", "drop the whole trial";
    WhatIf | Study: "s" => NextView; "s studies", "the next study, and then the trial again";
    WhatIf: "Enter w" => Explain; "w moves", "list every day that moves";
    WhatIf: "r" => Reset; "", "put this figure back";

    Costs: "a" => Adopt; "a adopt", "store the estimates as the costs";
    Costs: "A" => AdoptPaper; "", "store the paper's estimates instead";
    Costs: "o" => Toggle; "", "count or leave out calls saved with the advice in view";
    Review: "b" => Toggle; "b baseline", "hold Callboard against another policy";
    Review: "f" => Edit; "f from", "choose the first month to test";
    Costs | Review | Study: "r Enter" => Run; "r run", "run it again";
    Costs | Review | Study: "Esc c" => Back; "c cancel", "stop the run";
    Demand: "m Enter" => Edit; "m model", "choose this service's forecast model";
    Demand: "← → h l [ ]" => Earlier, Later; "←→ earlier/later", "move along the history";

    People: "s" => Swap; "s swap", "swap this day with someone else";
    People: "a" => Leave; "a away", "give leave from this day, or cancel it";
    People: "x" => Export; "x export", "write the roster as Excel, CSV or a calendar";
    People: "n" => Add; "n new", "add a person";
    People: "e" => Edit; "e edit", "change her service, share, days or dates";
    People: "d" => Remove; "", "give her last day";
    People: "Enter w" => Explain; "", "this day's names, and the month's warnings";

    Data: "i" => Import; "i import", "import a file";
    Data: "← → h l" => Left, Right; "←→ view", "overview, settings or change log";
    Data: "Enter e" => Edit; "Enter open", "edit the setting, or read the change";
    Data: "u" => Undo; "u undo", "take back the latest change";
    Data: "x" => Export; "x export", "write the history or the log as Excel or CSV";
    Data: "s" => Save; "", "keep an unsaved department in a file";

    Month | People | WhatIf | Study: "[ ]" => Earlier, Later; "[] month", "the month before or after";
    Month | People: "← → h l" => Left, Right; "", "the day before or after";
    Month | People: "t" => Today; "", "go to today";
    CallIn | WhatIf: "Esc" => Back; "Esc screens", "let the digits choose screens again";

    Form | Choice: "Enter" => Accept; "Enter confirm", "confirm";
    Form | Choice: "Shift-Tab Tab ↑ ↓" => Up, Down; "Tab next field", "move between fields";
    Choice: "← → h l" => Left, Right; "←→ choose", "change a choice";
    Picker: "Enter Tab" => Accept; "Enter open", "open the file or folder";
    Picker: "↑ ↓ PgUp PgDn" => Up, Down, PageUp, PageDown; "↑↓ choose", "choose a file; or type its path";
    Preview: "Enter" => Accept; "Enter import", "store what is shown";
    Preview: "c" => Columns; "c columns", "say what each column means";
    Preview: "o" => Edit; "o options", "date order, unit, sheet and more";
    Confirm: "Enter y" => Accept; "Enter yes", "go ahead";
    Confirm: "n" => Back; "", "go back";
    Notice: "Enter Esc ? q" => Back; "Esc close", "close";
    Form | Choice | Confirm | Picker | Preview: "Esc" => Back; "Esc cancel", "go back and change nothing";
    Confirm | Preview: "q" => Back; "", "go back";
    Costs | Review | Study | Notice | Preview: "↑ ↓" => Up, Down; "↑↓ scroll", "scroll";
    Screens | Notice | Confirm | Preview: "↑ ↓ k j" => Up, Down; "", "move up or down";
    Screens | Notice | Confirm | Preview: "PgUp PgDn" => PageUp, PageDown; "", "move further";

    Screens: "1 2 3 4 5 6 7 8" => Screen(0), Screen(1), Screen(2), Screen(3), Screen(4), Screen(5), Screen(6), Screen(7);
        "", "go to a screen";
    Screens: "F1 F2 F3 F4 F5 F6 F7 F8" => Screen(0), Screen(1), Screen(2), Screen(3), Screen(4), Screen(5), Screen(6), Screen(7);
        "", "the same, even while typing figures; so does Alt with a digit";
    Screens: "Shift-Tab Tab" => Previous, Next; "", "the field or screen before or after";
    Screens: "i" => Import; "", "import a file";
    Screens: "u" => Undo; "u undo", "take back the latest change";
    Screens: "U" => Redo; "", "redo the change that was last undone";
    Screens: "?" => Help; "? help", "this help";
    Screens: "q" => Quit; "q quit", "quit";
    Everywhere: "Ctrl-c" => QuitNow; "", "quit without a question";
};

/// The bindings that apply, the most particular first, without those that an earlier one hides.
pub fn bindings(scope: Scope) -> Vec<&'static Binding> {
    let applies = |own: &Scope| {
        *own == scope || *own == Scope::Everywhere || (*own == Scope::Screens && !scope.is_dialog())
    };
    let mut found: Vec<&Binding> = Vec::new();
    for binding in BINDINGS
        .iter()
        .filter(|binding| binding.scopes.iter().any(applies))
    {
        if binding
            .keys
            .split(' ')
            .any(|key| found.iter().all(|earlier| earlier.action_of(key).is_none()))
        {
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
        code => NAMED.iter().find(|(named, _)| *named == code)?.1.to_owned(),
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
