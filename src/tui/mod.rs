//! The dashboard. Its thread only reads keys and draws: another owns the department, and workers do
//! the sums.
//!
//! Keys, resizes and results are one [`Event`] on one channel. A key becomes an action through the
//! table in [`keys`], the action updates a view, and the screen is drawn again.

mod action;
mod app;
mod capabilities;
mod changes;
mod chrome;
mod context;
mod department_thread;
mod dialogs;
mod event;
mod keyboard;
mod keys;
mod refusal;
mod screen;
mod screens;
mod symbols;
mod task;
mod terminal;
mod theme;
mod widgets;

use std::sync::mpsc;

pub use context::LaunchOptions;

use crate::department::{Department, Result};
use crate::store;
use app::App;
use capabilities::Capabilities;
use event::Event;

pub fn run(
    launch: LaunchOptions,
    open: impl FnOnce() -> Result<Department> + Send + 'static,
) -> Result<()> {
    let (sender, events) = mpsc::channel::<Event>();
    let capabilities = Capabilities::detect();
    let mut session = terminal::Session::start(&sender, capabilities)?;
    let mut app = App::new(launch, open, &sender, capabilities)?;
    let mut drawn = Ok(());
    while !app.is_finished() {
        drawn = session.draw(|buffer| app.draw(buffer));
        if drawn.is_err() {
            break;
        }
        // Whatever has piled up is handled before the next frame, so that a paste or a held key
        // never lags.
        let Ok(first) = events.recv() else { break };
        app.handle(first);
        for event in events.try_iter() {
            app.handle(event);
        }
    }
    drop(session);
    store::without_waiting(|| app.finish())?;
    // A change that could not be stored on the way out must not pass for stored.
    for event in events.try_iter() {
        if let Event::JobDone(_, Err(error)) = event {
            return Err(error);
        }
    }
    if !terminal::has_gone() {
        drawn?;
    }
    Ok(())
}

#[cfg(test)]
mod tests;
