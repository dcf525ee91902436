//! The dashboard. Its thread only reads keys and draws: a clerk owns the department, and workers do
//! the sums.
//!
//! Keys, resizes and results are one [`Event`] on one channel. A key becomes an action through the
//! table in [`keys`], the action updates a view, and the screen is drawn again.

mod app;
mod changes;
mod chrome;
mod clerk;
mod context;
mod dialogs;
mod event;
mod keys;
mod screens;
mod task;
mod terminal;
mod theme;
mod widgets;

use std::sync::mpsc;

pub use context::Launch;

use crate::department::Department;
use crate::error::Result;
use app::App;
use event::Event;

/// Shows the department that `open` gives, until the planner quits.
pub fn run(
    launch: Launch,
    open: impl FnOnce() -> Result<Department> + Send + 'static,
) -> Result<()> {
    let (sender, events) = mpsc::channel::<Event>();
    let mut screen = terminal::Session::start(&sender)?;
    let mut app = App::new(
        launch,
        open,
        &sender,
        std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
    )?;
    while !app.is_finished() {
        screen.draw(|buffer| app.draw(buffer))?;
        // Whatever has piled up is handled before the next frame, so that a paste or a held key
        // never lags.
        let Ok(first) = events.recv() else { break };
        [first]
            .into_iter()
            .chain(events.try_iter())
            .for_each(|event| app.handle(event));
    }
    drop(screen);
    app.finish()
}

#[cfg(test)]
mod tests;
