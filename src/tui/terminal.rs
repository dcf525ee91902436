//! Taking over the terminal, and giving it back after a quit, a panic or a signal.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::mem::ManuallyDrop;
use std::sync::mpsc::Sender;
use std::thread;
use std::time::Duration;

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::capabilities::Capabilities;
use super::event::{Event, Mailbox};
use super::keyboard;

/// Room for a whole frame, which then reaches the terminal in one piece.
const FRAME_BYTES: usize = 1 << 16;

const POLL_INTERVAL: Duration = Duration::from_millis(250);

/// The inner one is never dropped, since it would panic in reporting that the terminal has gone.
pub struct Session(ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>);

pub fn has_gone() -> bool {
    !io::stdout().is_terminal()
}

impl Session {
    pub fn start(events: &Sender<Event>, capabilities: Capabilities) -> io::Result<Self> {
        let on_signal = Mailbox::new(events.clone());
        // It fails only where a program that embeds us has a handler of its own.
        ctrlc::set_handler(move || on_signal.post(Event::Terminate)).ok();
        let output = BufWriter::with_capacity(FRAME_BYTES, io::stdout());
        let session = Self(ManuallyDrop::new(Terminal::new(CrosstermBackend::new(
            output,
        ))?));
        enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen)?;
        // Everything works without a mouse.
        execute!(io::stdout(), EnableMouseCapture).ok();
        if capabilities.marks_pastes {
            execute!(io::stdout(), EnableBracketedPaste)?;
        }
        restore_on_panic();
        // Without a signal nothing else would tell: the keyboard's reader takes the end for no key.
        let watcher = events.clone();
        thread::Builder::new().spawn(move || {
            while !has_gone() {
                thread::sleep(POLL_INTERVAL);
            }
            watcher.send(Event::Terminate).ok();
        })?;
        let events = events.clone();
        thread::Builder::new()
            .spawn(move || keyboard::forward(&events, capabilities.marks_pastes))?;
        Ok(session)
    }

    /// `draw` fills the screen, and says where the cursor is if it should show.
    pub fn draw(&mut self, draw: impl FnOnce(&mut Buffer) -> Option<Position>) -> io::Result<()> {
        self.0.draw(|frame| {
            if let Some(cursor) = draw(frame.buffer_mut()) {
                frame.set_cursor_position(cursor);
            }
        })?;
        Ok(())
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        // After a panic the hook has done it, and doing it again would move the cursor over the
        // message.
        if !thread::panicking() {
            restore();
        }
    }
}

/// A worker's panic becomes a message on the screen, so only this thread's ends the session.
fn restore_on_panic() {
    let report = std::panic::take_hook();
    let interface = thread::current().id();
    std::panic::set_hook(Box::new(move |panic| {
        if thread::current().id() == interface {
            restore();
            report(panic);
        }
    }));
}

/// Each step is tried even if another fails, since the terminal may be half gone.
fn restore() {
    execute!(io::stdout(), DisableBracketedPaste).ok();
    execute!(io::stdout(), DisableMouseCapture).ok();
    execute!(io::stdout(), LeaveAlternateScreen, cursor::Show).ok();
    disable_raw_mode().ok();
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    use super::*;

    /// Runs itself again in a pseudo-terminal, where it panics in the middle of a frame.
    #[test]
    fn a_panic_restores_the_terminal() {
        if std::env::var_os("CALLBOARD_TEST_PANIC").is_some() {
            Session::start(&std::sync::mpsc::channel().0, Capabilities::detect())
                .unwrap()
                .draw(|_| panic!("on purpose"))
                .unwrap();
        }
        let pty = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        let cooked = pty.master.get_termios();
        command.args(["a_panic_restores_the_terminal", "--nocapture"]);
        command.env("CALLBOARD_TEST_PANIC", "1");
        // A backtrace would scroll the message off the screen.
        command.env("RUST_BACKTRACE", "0");
        let mut child = pty.slave.spawn_command(command).unwrap();
        drop(pty.slave);
        let mut output = Vec::new();
        pty.master
            .try_clone_reader()
            .unwrap()
            .read_to_end(&mut output)
            .ok();
        assert!(!child.wait().unwrap().success());

        let mut terminal = vt100::Parser::default();
        terminal.process(&output);
        let screen = terminal.screen();
        assert!(
            output.windows(8).any(|bytes| bytes == b"\x1b[?1049h"),
            "the session never started"
        );
        assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
        assert_eq!(
            (screen.mouse_protocol_mode(), pty.master.get_termios()),
            (vt100::MouseProtocolMode::None, cooked)
        );
        assert!(screen.contents().contains("on purpose"));
    }
}
