mod day;
mod importing;
mod people;
mod record;
mod revising;
mod rooms;
mod routines;

use std::sync::mpsc::Receiver;
use std::time::Duration;

use crossterm::event::{
    Event as Input, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use rand::RngExt;
use rand::seq::IndexedRandom;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;

use super::*;
use crate::import::ImportOptions;
use crate::model::date;
use crate::numerics::seeded;

struct Dashboard {
    app: App,
    events: Receiver<Event>,
}

impl Dashboard {
    fn on(open: impl FnOnce() -> Result<Department> + Send + 'static) -> Self {
        Self::in_terminal(false, open)
    }

    fn in_terminal(
        is_windows: bool,
        open: impl FnOnce() -> Result<Department> + Send + 'static,
    ) -> Self {
        let capabilities = Capabilities::of(is_windows, |_| String::new());
        let (sender, events) = mpsc::channel();
        let mut dashboard = Self {
            app: App::new(LaunchOptions::default(), open, &sender, capabilities).unwrap(),
            events,
        };
        dashboard.settle();
        dashboard
    }

    /// Handles events until no job holds the mailbox.
    fn settle(&mut self) {
        loop {
            let is_idle = !self.app.context.mailbox.has_jobs_under_way();
            match self
                .events
                .recv_timeout(Duration::from_millis(u64::from(!is_idle)))
            {
                Ok(event) => self.app.handle(event),
                Err(_) if is_idle => return,
                Err(_) => {}
            }
        }
    }

    fn send(&mut self, input: Input) {
        self.app.handle(Event::Terminal(input));
    }

    /// Each word is a key's name, or characters to type.
    fn press(&mut self, words: &str) -> &mut Self {
        for word in words.split_whitespace() {
            let named = keys::NAMED
                .iter()
                .find(|(_, name)| *name == word)
                .map(|(code, _)| *code);
            let function = word
                .strip_prefix('F')
                .and_then(|number| number.parse().ok())
                .map(KeyCode::F);
            let codes = named.or(function).map_or_else(
                || word.chars().map(KeyCode::Char).collect(),
                |code| vec![code],
            );
            codes
                .into_iter()
                .for_each(|code| self.send(Input::Key(KeyEvent::from(code))));
            self.settle();
        }
        self
    }

    fn buffer(&mut self, width: u16, height: u16) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.app.draw(&mut buffer);
        buffer
    }

    fn text_at(&mut self, width: u16, height: u16) -> String {
        let buffer = self.buffer(width, height);
        let line = |cells: &[ratatui::buffer::Cell]| {
            cells
                .iter()
                .map(|cell| cell.symbol())
                .collect::<String>()
                .trim_end()
                .to_owned()
        };
        buffer
            .content
            .chunks(width.into())
            .map(line)
            .collect::<Vec<_>>()
            .join("\n")
    }

    fn text(&mut self) -> String {
        self.text_at(80, 24)
    }

    #[track_caller]
    fn go_down_to(&mut self, words: &str) -> &mut Self {
        for _ in 0..50 {
            if self.text().contains(words) {
                break;
            }
            self.press("↓");
        }
        self.shows(words)
    }

    #[track_caller]
    fn shows(&mut self, words: &str) -> &mut Self {
        let text = self.text();
        assert!(text.contains(words), "no \"{words}\" in\n{text}");
        self
    }
}

fn sample() -> Dashboard {
    Dashboard::on(Department::simulated)
}

/// Three months of these services with two people each, up to July 2026: the month after spans six
/// weeks.
fn department_of(services: Vec<String>) -> Dashboard {
    Dashboard::on(move || {
        let folder = tempfile::tempdir()?;
        let mut rng = seeded(1, 0);
        let mut history =
            "date,service,booked_hours,actual_hours,regular,on_call,called\n".to_owned();
        let mut people = "name,service\n".to_owned();
        for service in &services {
            people += &format!("{service} 一,{service}\n{service} 二,{service}\n");
            for day in date("2026-05-01").iter_days().take(75) {
                history += &format!(
                    "{day},{service},{},{},1,2,{}\n",
                    rng.random_range(4..20),
                    rng.random_range(4..20),
                    rng.random_range(0..3)
                );
            }
        }
        let files = [("history", history), ("people", people)].map(|(name, text)| {
            std::fs::write(folder.path().join(name), text)
                .map(|()| folder.path().join(name))
                .unwrap()
        });
        let mut department = Department::unsaved()?;
        department.set_trial(Some(date("2026-07-15")), &[])?;
        department.import(&files, &ImportOptions::default())?;
        Ok(department)
    })
}

#[test]
fn every_screen_of_the_sample() {
    let mut dashboard = sample();
    for (name, keys) in [
        ("month", "↓ e 11/3 Tab audit Enter"),
        ("why", "w"),
        (
            "call_in",
            "Esc 2 61 Tab 6 Tab 130/14 Enter 7:30 Enter 18,5 ↑ ↑",
        ),
        ("what_if", "F3 300"),
        ("hiring", "d s s s"),
        ("costs", "F4"),
        ("demand", "5"),
        ("review", "6"),
        ("people", "7"),
        ("data", "8"),
        ("help", "1 ?"),
    ] {
        insta::assert_snapshot!(name, dashboard.press(keys).text());
    }
    for (name, keys) in [
        ("month_large", "Esc"),
        ("call_in_large", "2"),
        ("what_if_large", "F3 300"),
        ("people_large", "F7"),
        ("data_large", "F8"),
    ] {
        insta::assert_snapshot!(name, dashboard.press(keys).text_at(140, 45));
    }
}

#[test]
fn every_screen_and_dialog_draws_at_any_size() {
    let awkward = |index: usize| {
        format!(
            "{} {index}",
            [
                "心臓血管外科と胸部外科の麻酔",
                "Außerklinische Anästhesie und Intensivmedizin",
                "👩‍⚕️"
            ][index % 3]
        )
    };
    let tour = "1 x Esc e Esc a Esc m Esc w Esc ! Esc p Enter p Esc 2 9 ! Esc a Esc w Esc \
        n d c m Esc Esc m F3 ← w Esc PgDn ← s s \
        s s s F4 5 m Esc 6 f Esc 7 / Esc s Esc a Enter a Esc c Esc o Esc p Esc y n Esc e Esc d Esc x Esc \
        w Esc ! Esc $ ] Enter → Enter → → Esc 8 x Esc s Esc → Enter Esc → n Esc r Esc m Esc c Esc \
        → Enter Esc ? Esc i Cargo.toml \
        Enter c Esc o Esc Esc q";
    for mut dashboard in [
        Dashboard::on(Department::unsaved),
        department_of(vec!["A".into()]),
        department_of((0..40).map(awkward).collect()),
    ] {
        for keys in tour.split(' ') {
            dashboard.press(keys);
            for (width, height) in [
                (1, 1),
                (2, 50),
                (39, 9),
                (40, 10),
                (41, 11),
                (57, 13),
                (66, 12),
                (79, 23),
                (101, 31),
                (250, 70),
            ] {
                dashboard.buffer(width, height);
            }
            let text = dashboard.text();
            assert!(
                text.contains("Call-in")
                    && !text.contains("fault of its own")
                    && !text.contains("NaN"),
                "after {keys}:\n{text}"
            );
        }
    }
}

#[test]
fn random_input_never_panics() {
    // No x, no click on the footer, and Esc in the file dialogs: so no file is read or written.
    let letters: Vec<KeyCode> = "0123456789.:,-+[]/?!$abcdefhjklmnoprstuwyAU  "
        .chars()
        .map(KeyCode::Char)
        .collect();
    let named: Vec<KeyCode> = keys::NAMED
        .iter()
        .map(|(code, _)| *code)
        .chain((1..=8).map(KeyCode::F))
        .chain([KeyCode::Backspace])
        .collect();
    for seed in 0..3 {
        let mut dashboard = sample();
        let mut rng = seeded(seed, 0);
        for _ in 0..700 {
            let width = rng.random_range(30..130);
            let height = rng.random_range(5..45);
            let text = dashboard.text_at(200, 50);
            assert!(!text.contains("fault of its own"), "{text}");
            let column = rng.random_range(0..width);
            let row = rng.random_range(0..height - 1);
            let writes_a_file = ["Import a file", "Export the"]
                .iter()
                .any(|title| text.contains(title));
            dashboard.buffer(width, height);
            dashboard.send(match rng.random_range(0..20) {
                _ if writes_a_file => Input::Key(KeyCode::Esc.into()),
                0 => Input::Paste("漢\u{1b}[2J\n-1e999".into()),
                1 => Input::Mouse(MouseEvent {
                    kind: MouseEventKind::Down(MouseButton::Left),
                    column,
                    row,
                    modifiers: KeyModifiers::NONE,
                }),
                2..10 => Input::Key((*named.choose(&mut rng).unwrap()).into()),
                _ => Input::Key((*letters.choose(&mut rng).unwrap()).into()),
            });
            // Slow work is left running, so that keys also land in the middle of it.
            while dashboard.app.has_typed_ahead() {
                dashboard.app.handle(dashboard.events.recv().unwrap());
            }
        }
    }
}

#[test]
fn a_half_typed_or_absurd_trial_gets_a_message_and_applying_stores_it() {
    let mut dashboard = sample();
    dashboard
        .press("3 1:")
        .shows("call cannot be")
        .press("↓ ↑ 999999999")
        .shows("100,000,000")
        .press("↓ ↑");
    dashboard.press("-5").shows("negative").press("↓ ↑");
    dashboard.send(Input::Paste("$1,200".into()));
    assert!(dashboard.app.context.state.records().settings.is_empty());
    assert_eq!(
        dashboard.press("a").app.context.state.settings.costs.call,
        1200.0
    );
}

#[test]
fn adopting_the_estimates_ends_the_default_costs_note() {
    let mut dashboard = sample();
    dashboard.shows("default costs").press("4 a 1");
    dashboard
        .press("↓")
        .shows("default call and overtime costs");
    dashboard.press("u ↓").shows("default costs");
}

#[test]
fn a_run_can_be_cancelled_and_started_again() {
    let mut dashboard = sample();
    dashboard
        .press("6c")
        .shows("Cancelled")
        .press("r")
        .shows("Callboard's cash is");
}

#[test]
fn a_click_selects_a_day_and_a_screen() {
    let mut dashboard = sample();
    for (column, row, words) in [(30, 12, "Neuro"), (65, 0, "Roster for")] {
        dashboard.text();
        dashboard.send(Input::Mouse(MouseEvent {
            kind: MouseEventKind::Down(MouseButton::Left),
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
        dashboard.settle();
        dashboard.shows(words).shows("Wed 6 Jan");
    }
}

#[test]
fn without_colour_the_selection_still_shows() {
    let mut buffer = sample().buffer(80, 24);
    theme::strip_colour(&mut buffer);
    let reversed: String = buffer
        .content
        .iter()
        .filter(|cell| cell.modifier.contains(ratatui::style::Modifier::REVERSED))
        .map(|cell| cell.symbol())
        .collect();
    assert!(reversed.contains("8/1") && buffer.content.iter().all(|cell| cell.fg == Color::Reset));
}

#[test]
fn the_classic_windows_console_gets_only_symbols_that_its_fonts_have() {
    const IN_WGL4: &str = "·–…†•‹›×±←↑→↓▲▼●♦√─│┌┐└┘═║▄█░";
    let mut dashboard = Dashboard::in_terminal(true, Department::simulated);
    let tour = "1 w Esc e Enter v Esc 2 61 n Esc w Esc F3 300 d s s s s s F4 5 6 7 $ Esc 8 ?";
    for keys in tour.split(' ') {
        let text = dashboard.press(keys).text() + &dashboard.text_at(140, 45);
        let is_lacking = |symbol: &char| !symbol.is_ascii() && !IN_WGL4.contains(*symbol);
        assert_eq!(text.chars().find(is_lacking), None, "after {keys}:\n{text}");
    }
    insta::assert_snapshot!("demand_plain", dashboard.press("Esc 5").text());
}
