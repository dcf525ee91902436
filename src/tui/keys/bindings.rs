//! The one table of keys. Dispatch, the footer and the help are all read from it.

use super::{Binding, Scope};
use crate::tui::action::Action::{self, *};
use crate::tui::screen::Screen;

const SCREENS: [Action; 8] = [
    Show(Screen::Month),
    Show(Screen::CallIn),
    Show(Screen::WhatIf),
    Show(Screen::Costs),
    Show(Screen::Demand),
    Show(Screen::Review),
    Show(Screen::People),
    Show(Screen::Data),
];

/// In the footer only while there is more to see.
pub const SCROLL: &str = "↑↓ scroll";

/// Each line reads `where: keys => actions, footer, help;`.
macro_rules! bindings {
    ($($($scope:ident)|+ : $keys:literal => $actions:expr, $footer:expr, $help:literal;)*) => {
        &[$(Binding {
            scopes: &[$(Scope::$scope),+],
            keys: $keys,
            actions: &$actions,
            footer: $footer,
            help: $help,
        }),*]
    };
}

#[rustfmt::skip]
pub static BINDINGS: &[Binding] = bindings! {
    Month: "e" => [Edit], "e edit", "override the numbers, with a reason";
    Month: "r" => [Reset], "r reset", "clear the override";
    Month: "Enter w" => [Explain], "w why", "why these numbers";
    Month: "v" => [Revise], "v revise", "published days that are worth changing";
    Month: "p" => [Publish], "p publish", "freeze the month and its names";
    Month: "x" => [Export], "x export", "write the month as a workbook or a web page";
    Month: "a" => [Availability], "", "set how many are available that day";
    Month: "m" => [Holiday], "", "mark a holiday, or a working day";

    Names: "d p" => [Decline], "d declines",
        "she says no to the call or the move; or yes after all";
    Names: "c" => [Come], "c comes", "she comes, whatever the advice";
    Names: "a" => [Leave], "a sick", "record sickness or leave, and choose who covers";
    Names: "m" => [Move], "m move", "choose the service in which she works";
    CallIn | Names: "s Ctrl-s" => [Save], "s save",
        "save this day's calls and moves, and those of every day that you typed";
    Names: "Esc n" => [Back], "Esc back", "back to the hours";
    Names: "r" => [Reset], "", "drop all that was marked here and not saved";
    CallIn: "n" => [Names], "n names", "mark who declines, is sick, comes or moves";
    CallIn | Names: "w" => [Explain], "w why", "the reasons, and what each choice would cost";
    CallIn: "i" => [Import], "i load", "load the schedule";
    CallIn | Names: "x" => [Export], "x sheet", "write the call sheet: who is where";
    CallIn: "a" => [Actual], "a actual", "enter the hours that an earlier day took";
    CallIn: "Enter" => [Accept], "", "go to the next service";
    CallIn: "/" => [Rooms], "", "go from the hours to the rooms and back, as in 96.5/12";
    CallIn: "- + =" => [Less, More, More], "-+ call", "call fewer or more than advised";
    CallIn: "[ ] ← → h l" => [Earlier, Later], "[] day", "the day before or after";
    CallIn: "m" => [Lending], "", "decide the day without moves, or with them again";
    CallIn: "r" => [Reset], "", "drop what was typed for this service";
    CallIn: "t" => [Today], "", "back to tomorrow";

    WhatIf: "← → h l" => [Less, More], "←→ nudge", "lower or raise the figure; or just type one";
    WhatIf: "a" => [Save], "a apply", "store the trial as the settings";
    WhatIf: "d" => [Remove], "d discard", "drop the whole trial";
    WhatIf | Study: "s" => [NextView], "s studies", "the next study, and then the trial again";
    WhatIf: "Enter w" => [Explain], "w moves", "list every day that moves";
    WhatIf: "p" => [Hire], "p people", "what hiring or training one person would save";
    WhatIf: "r" => [Reset], "", "put this figure back";

    Costs: "a" => [Adopt], "a adopt", "store the advised costs";
    Costs: "A" => [AdoptPaper], "", "store the paper's estimates instead";
    Costs: "o" => [Toggle], "", "count or leave out calls saved with the advice in view";
    Review: "b" => [Toggle], "b baseline", "hold Callboard against another policy";
    Review: "f" => [Edit], "f from", "choose the first month to test";
    Costs | Review | Study: "r Enter" => [Run], "r run", "run it again";
    Costs | Review | Study: "Esc c" => [Back], "c cancel", "stop the run";
    Demand: "m Enter" => [Edit], "m model", "choose this service's forecast model";
    Demand: "← → h l [ ]" => [Earlier, Later], "←→ earlier/later", "move along the history";

    People: "/" => [Find], "/ find", "go to someone by part of her name";
    People: "a" => [Leave], "a away", "record leave or sickness, or shorten or cancel it";
    People: "s" => [Swap], "s swap", "swap this day with someone else";
    People: "Enter w" => [Explain], "w why", "why she has this day, and its other names";
    People: "c" => [Cover], "c cover", "choose who covers the places that are open";
    People: "x" => [Export], "x export", "write the roster, the staff list, leave or wishes";
    People: "o" => [Wish], "o wish", "note her wish to be off or on duty";
    People: "p" => [Pin], "p pin", "set her day by hand, so that no solving moves it";
    People: "e" => [Edit], "e edit", "change her terms, now or from a date";
    People: "n" => [Add], "n new", "add a person";
    People: "i" => [Import], "i import", "import a staff list, leave or wishes";
    People: "y" => [Toggle], "", "show the year's totals, or the month's";
    People: "d" => [Remove], "", "give her last day";

    Data: "i" => [Import], "i import", "import a file";
    Services: "n" => [Add], "n new", "add a service, with its typical hours";
    Services: "r" => [Rename], "r rename", "rename it everywhere";
    Services: "m" => [Merge], "m merge", "add its days and people to another's";
    Services: "c" => [Remove], "c close", "close it from a date, or open it again";
    Answers: "d" => [Remove], "d forget", "forget these answers, so that such a file asks again";
    Data | Services | Answers: "← → h l" => [Left, Right], "←→ view",
        "overview, settings, services, answers or change log";
    Services: "Enter e" => [Edit], "Enter hours", "change its typical hours";
    Data: "Enter e" => [Edit], "Enter open", "edit the setting, or read the change";
    Data: "u" => [Undo], "u undo", "take back the latest change";
    Data: "x" => [Export], "x export", "write the history, the log or the bookings so far";
    Data | Services | Answers: "s" => [Save], "", "keep an unsaved department in a file";

    Month | People | WhatIf | Study: "[ ]" => [Earlier, Later], "[] month",
        "the month before or after";
    Month | People: "← → h l" => [Left, Right], "", "the day before or after";
    Month | People: "F" => [Afresh], "F afresh", "drop the kept draft, and solve the month freely";
    Month | People: "t" => [Today], "", "go to today";
    Month | CallIn | Names | People | Revise: "!" => [Warnings], "", "read all the warnings";
    CallIn | WhatIf: "Esc" => [Back], "", "let the digits choose screens again";

    Form | Choice: "Enter" => [Accept], "Enter confirm", "confirm";
    Form | Choice: "Shift-Tab Tab ↑ ↓" => [Up, Down], "Tab next field", "move between fields";
    Choice: "← → h l" => [Left, Right], "←→ choose", "change a choice";
    FilePicker: "Enter Tab" => [Accept], "Enter open", "open the file or folder";
    FilePicker: "↑ ↓ PgUp PgDn" => [Up, Down, PageUp, PageDown], "↑↓ choose",
        "choose a file; or type its path";
    Preview: "Enter" => [Accept], "Enter import", "store what is shown";
    Question: "Enter" => [Accept], "Enter answer", "give that answer";
    Question: "↑ ↓ k j" => [Up, Down], "↑↓ choose", "choose an answer";
    Preview | Question: "b" => [Reset], "", "take back the last answer";
    Preview | Question: "c" => [Columns], "c columns", "say what each column means";
    Preview | Question: "o" => [Edit], "o options", "date order, unit, sheet and more";
    Cover: "Enter" => [Accept], "Enter choose", "give her the place";
    Cover: "↑ ↓ k j" => [Up, Down], "↑↓ who", "choose who covers";
    Cover: "← → h l" => [Left, Right], "←→ place", "the open place before or after";
    Cover: "Esc q" => [Back], "Esc leave open", "decide later";
    Statement: "← → h l" => [Left, Right], "←→ view",
        "services, pay, what is missing, or the rates";
    Statement: "Enter" => [Accept], "Enter dates", "the dates behind this row's amounts";
    Statement: "[ ]" => [Earlier, Later], "[] month", "the month before or after";
    Statement: "x" => [Export], "x export", "write it as a workbook or CSV";
    Statement: "Esc q $" => [Back], "Esc back", "back";
    Revise: "Enter" => [Accept], "Enter accept", "accept this change, and those that it needs";
    Revise: "a" => [Save], "a accept all", "accept all the changes";
    Revise: "i" => [Import], "i load", "load the forward schedule";
    Revise: "[ ]" => [Earlier, Later], "[] weeks", "look a week less or more ahead";
    Revise: "u" => [Undo], "u undo", "take back the latest change";
    Revise: "Esc q v" => [Back], "Esc back", "back";
    Confirm: "Enter y" => [Accept], "Enter yes", "go ahead";
    Confirm: "n" => [Back], "", "go back";
    Notice: "Enter Esc ? q" => [Back], "Esc close", "close";
    Form | Choice | Confirm | FilePicker | Preview | Question: "Esc" => [Back], "Esc cancel",
        "go back and change nothing";
    Confirm | Preview | Question: "q" => [Back], "", "go back";
    Costs | Review | Study | Notice | Confirm | Preview: "↑ ↓" => [Up, Down], SCROLL,
        "scroll";
    Screens | Notice | Confirm | Preview | Statement | Revise: "↑ ↓ k j" => [Up, Down], "",
        "move up or down";
    Screens | Notice | Confirm | Preview | Statement | Revise: "PgUp PgDn" => [PageUp, PageDown],
        "", "move further";

    Screens: "1 2 3 4 5 6 7 8" => SCREENS, "", "go to a screen";
    Screens: "F1 F2 F3 F4 F5 F6 F7 F8" => SCREENS, "",
        "the same, even while typing figures; so does Alt with a digit";
    Screens: "Shift-Tab Tab" => [Previous, Next], "", "the field or screen before or after";
    Screens: "i" => [Import], "", "import a file";
    Screens: "u" => [Undo], "u undo", "take back the latest change";
    Month | People: "$" => [Statement], "$ statement", "what the month cost, and each person's pay";
    Screens: "U" => [Redo], "", "redo the change that was last undone";
    Screens | Revise: "?" => [Help], "? help", "this help";
    Screens: "q" => [Quit], "q quit", "quit";
    Everywhere: "Ctrl-c" => [QuitNow], "", "quit without a question";
};
