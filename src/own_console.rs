//! A console that Windows opened for a double-click, which closes as soon as the program ends.

use std::io::{self, IsTerminal, Write};

/// Keeps the window open when it is dropped, unless it has been [released](Self::release). So even
/// a panic's message can be read.
pub struct OwnConsole {
    is_held: bool,
}

impl OwnConsole {
    /// Call it before anything is printed. A shell has by then shown its prompt, so only a new
    /// console still has its cursor in the corner.
    pub fn hold() -> Self {
        let is_console = io::stdin().is_terminal() && io::stderr().is_terminal();
        let is_new = || crossterm::cursor::position().is_ok_and(|position| position == (0, 0));
        Self {
            is_held: cfg!(windows) && is_console && is_new(),
        }
    }

    pub fn release(&mut self) {
        self.is_held = false;
    }
}

impl Drop for OwnConsole {
    fn drop(&mut self) {
        if self.is_held {
            // There is nowhere left to report that these failed.
            write!(io::stderr(), "\nPress Enter to close this window.").ok();
            io::stdin().read_line(&mut String::new()).ok();
        }
    }
}
