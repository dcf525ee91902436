//! What the terminal can do, as far as the environment tells.

use std::env;

/// `basic` or `full`, where the guess is wrong.
const OVERRIDE_VARIABLE: &str = "CALLBOARD_TERMINAL";

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Capabilities {
    pub has_colour: bool,
    /// Whether its font has Braille, and the finer blocks and corners.
    pub has_symbols: bool,
    /// Whether it says where pasted text begins and ends.
    pub marks_pastes: bool,
}

impl Capabilities {
    pub fn detect() -> Self {
        Self::of(cfg!(windows), |name| env::var(name).unwrap_or_default())
    }

    /// A `variable` that is not set is empty.
    pub fn of(is_windows: bool, variable: impl Fn(&str) -> String) -> Self {
        let is_set = |name| !variable(name).is_empty();
        // Windows Terminal sets the first, and the terminals of editors the second.
        let is_classic_console = is_windows && !is_set("WT_SESSION") && !is_set("TERM_PROGRAM");
        let choice = variable(OVERRIDE_VARIABLE);
        Self {
            has_colour: !is_set("NO_COLOR"),
            has_symbols: match choice.as_str() {
                "basic" => false,
                "full" => true,
                _ => !is_classic_console && variable("TERM") != "linux",
            },
            // crossterm reads Windows' key events, and no marks come among those.
            marks_pastes: !is_windows && choice != "basic",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_classic_console_lacks_symbols_and_all_of_windows_lacks_paste_marks() {
        for (is_windows, (name, value), has_symbols, marks_pastes) in [
            (false, ("TERM", "xterm"), true, true),
            (false, ("TERM", "linux"), false, true),
            (false, (OVERRIDE_VARIABLE, "basic"), false, false),
            (true, ("", ""), false, false),
            (true, ("WT_SESSION", "1"), true, false),
            (true, (OVERRIDE_VARIABLE, "full"), true, false),
        ] {
            let variable = |asked: &str| if asked == name { value } else { "" }.to_owned();
            let expected = Capabilities {
                has_colour: true,
                has_symbols,
                marks_pastes,
            };
            assert_eq!(Capabilities::of(is_windows, variable), expected, "{name}");
        }
    }
}
