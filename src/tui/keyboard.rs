//! Keys, clicks and pastes on their way from the terminal.
//!
//! Where the terminal does not mark a paste, its text comes as keys, and `56.5 hours` would undo and
//! save. So keys that come faster than anyone types are taken for pasted text.

use std::collections::BTreeSet;
use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self, Event as Input, KeyCode, KeyEvent, MouseEventKind};

use super::event::Event;

/// A second key within this time begins a paste. A held key repeats no faster than every 30 ms.
const PASTE_START_GAP: Duration = Duration::from_millis(10);
/// A long paste comes in pieces, so only a longer silence ends one.
const PASTE_END_GAP: Duration = Duration::from_millis(100);

trait EventSource {
    fn next(&mut self, timeout: Option<Duration>) -> io::Result<Option<Input>>;
}

#[derive(Default)]
struct TerminalEvents {
    /// The letters whose keys are down, in lower case.
    held: BTreeSet<String>,
}

impl TerminalEvents {
    /// Windows gives a character that is typed by its Alt code as the release of a key that was
    /// never pressed. An ASCII one is left out, since letting go of Shift first makes those too.
    fn with_alt_codes(&mut self, input: Input) -> Input {
        let Input::Key(
            key @ KeyEvent {
                code: KeyCode::Char(letter),
                ..
            },
        ) = input
        else {
            return input;
        };
        if letter.is_ascii() {
            return input;
        }
        let lower = letter.to_lowercase().to_string();
        if !key.is_release() {
            self.held.insert(lower);
        } else if !self.held.remove(&lower) {
            return Input::Key(key.code.into());
        }
        input
    }
}

impl EventSource for TerminalEvents {
    fn next(&mut self, timeout: Option<Duration>) -> io::Result<Option<Input>> {
        loop {
            if let Some(timeout) = timeout
                && !event::poll(timeout)?
            {
                return Ok(None);
            }
            let input = self.with_alt_codes(event::read()?);
            if !is_idle(&input) {
                return Ok(Some(input));
            }
        }
    }
}

pub fn forward(events: &Sender<Event>, marks_pastes: bool) {
    let mut terminal = TerminalEvents::default();
    while let Ok(inputs) = read(&mut terminal, marks_pastes) {
        for input in inputs {
            if events.send(Event::Terminal(input)).is_err() {
                return;
            }
        }
    }
    events.send(Event::Terminate).ok();
}

/// The next event. Where that is a key, it and all that come with it.
fn read(source: &mut impl EventSource, marks_pastes: bool) -> io::Result<Vec<Input>> {
    let Some(first) = source.next(None)? else {
        return Ok(Vec::new());
    };
    let Some(letter) = character(&first).filter(|_| !marks_pastes) else {
        return Ok(vec![first]);
    };
    let mut inputs = vec![first];
    let mut text = String::from(letter);
    let mut timeout = PASTE_START_GAP;
    while let Some(input) = source.next(Some(timeout))? {
        match character(&input) {
            Some(letter) => {
                text.push(letter);
                timeout = PASTE_END_GAP;
            }
            None => inputs.push(input),
        }
    }
    if timeout == PASTE_END_GAP {
        inputs[0] = Input::Paste(text);
    }
    Ok(inputs)
}

/// What in pasted text would come as this key.
fn character(input: &Input) -> Option<char> {
    match input.as_key_event()?.code {
        KeyCode::Char(letter) => Some(letter),
        KeyCode::Enter | KeyCode::Tab | KeyCode::Esc | KeyCode::Backspace => Some(' '),
        _ => None,
    }
}

fn is_idle(input: &Input) -> bool {
    match input {
        Input::Key(key) => key.is_release(),
        Input::Mouse(mouse) => matches!(
            mouse.kind,
            MouseEventKind::Moved | MouseEventKind::Drag(_) | MouseEventKind::Up(_)
        ),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::*;

    /// Each event, after so many milliseconds of silence.
    struct Script(VecDeque<(u64, Input)>);

    impl EventSource for Script {
        fn next(&mut self, timeout: Option<Duration>) -> io::Result<Option<Input>> {
            let is_in_time = |(silence, _): &mut (u64, Input)| {
                timeout.is_none_or(|timeout| Duration::from_millis(*silence) <= timeout)
            };
            Ok(self.0.pop_front_if(is_in_time).map(|(_, input)| input))
        }
    }

    fn key(letter: char) -> Input {
        Input::Key(match letter {
            '\r' => KeyCode::Enter.into(),
            '↓' => KeyCode::Down.into(),
            _ => KeyCode::Char(letter).into(),
        })
    }

    /// Each burst of keys comes at once, after its silence.
    fn received(bursts: &[(u64, &str)], marks_pastes: bool) -> Vec<Input> {
        let mut script = Script(VecDeque::new());
        for (silence, letters) in bursts {
            let silences = std::iter::once(*silence).chain(std::iter::repeat(0));
            script.0.extend(silences.zip(letters.chars().map(key)));
        }
        let mut inputs = Vec::new();
        while !script.0.is_empty() {
            inputs.extend(read(&mut script, marks_pastes).unwrap());
        }
        inputs
    }

    #[test]
    fn a_burst_is_one_paste_even_where_it_stalls() {
        let bursts = [(0, "56.5 ho"), (60, "u"), (60, "rs\r"), (400, "s")];
        let expected = [Input::Paste("56.5 hours ".into()), key('s')];
        assert_eq!(received(&bursts, false), expected);
    }

    #[test]
    fn fast_typing_held_keys_and_arrows_stay_keys() {
        let bursts = [(0, "6"), (25, "1"), (30, "j"), (30, "j"), (30, "↓↓e↓")];
        let expected = Vec::from_iter("61jj↓↓e↓".chars().map(key));
        assert_eq!(received(&bursts, false), expected);
    }

    #[test]
    fn an_alt_code_is_a_key_press_and_an_ordinary_release_is_not() {
        let release = |letter| {
            let code = KeyCode::Char(letter);
            let kind = event::KeyEventKind::Release;
            Input::Key(KeyEvent::new_with_kind(
                code,
                event::KeyModifiers::NONE,
                kind,
            ))
        };
        let mut terminal = TerminalEvents::default();
        let typed = [release('é'), key('Ü'), release('ü'), release('a')];
        let inputs = typed
            .into_iter()
            .map(|input| terminal.with_alt_codes(input));
        let kept = Vec::from_iter(inputs.filter(|input| !is_idle(input)));
        assert_eq!(kept, [key('é'), key('Ü')]);
    }

    #[test]
    fn where_pastes_are_marked_nothing_is_guessed() {
        assert_eq!(received(&[(0, "us")], true), [key('u'), key('s')]);
    }
}
