//! Choosing a file to import, by its path or from its folder.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Preview;
use crate::error::{Result, refuse};
use crate::import::Options;
use crate::model::text;
use crate::tui::context::{Context, Request, View};
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Field, columns, rows};

const EXTENSIONS: [&str; 7] = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"];

#[derive(Default)]
pub struct Picker {
    path: Field,
    /// The folder's tables and then its folders, read on a worker since a shared drive can be slow.
    listing: Task<String, Vec<String>>,
    selected: usize,
}

impl Picker {
    /// The folder typed so far, and the start of a name. A terminal puts quotes around a file that
    /// is dropped on it.
    fn typed(&self) -> (&str, &str) {
        let typed = self.path.value().trim().trim_matches(['"', '\'']);
        typed.split_at(typed.rfind(is_separator).map_or(0, |place| place + 1))
    }

    fn matches(&self) -> Vec<&String> {
        let wanted = text::fold(self.typed().1);
        self.listing
            .current()
            .into_iter()
            .flatten()
            .filter(|name| text::fold(name).contains(&wanted))
            .collect()
    }
}

fn resolve(typed: &str) -> PathBuf {
    let in_home = typed.strip_prefix("~/").zip(std::env::home_dir());
    in_home.map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

fn list(folder: &Path) -> Vec<String> {
    let entries = folder.join(".").read_dir().into_iter().flatten().flatten();
    let named = entries.filter_map(|entry| {
        let name = entry.file_name().into_string().ok()?;
        let path = entry.path();
        let is_table = path.extension().is_some_and(|own| {
            EXTENSIONS
                .iter()
                .any(|known| own.eq_ignore_ascii_case(known))
        });
        let shown = !name.starts_with(['.', '~']) && (is_table || path.is_dir());
        shown.then(|| {
            if path.is_dir() {
                format!("{name}{MAIN_SEPARATOR}")
            } else {
                name
            }
        })
    });
    let mut names: Vec<String> = named.collect();
    names.sort_by_key(|name| (name.ends_with(MAIN_SEPARATOR), name.to_lowercase()));
    names.push(format!("..{MAIN_SEPARATOR}"));
    names
}

impl View for Picker {
    fn scope(&self) -> Scope {
        Scope::Picker
    }

    fn is_catching_up(&self) -> bool {
        self.listing.is_running()
    }

    fn sync(&mut self, context: &mut Context) {
        let folder = self.typed().0.to_owned();
        self.listing
            .want(folder.clone(), &context.mailbox, move |_| {
                Ok(list(&resolve(&folder)))
            });
        self.selected = self.selected.min(self.matches().len().saturating_sub(1));
    }

    fn field(&mut self, _: &Context) -> Option<&mut Field> {
        Some(&mut self.path)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let (folder, name) = self.typed();
        let typed = format!("{folder}{name}");
        let matches = self.matches();
        match action {
            Action::Back => context.requests.push(Request::Close),
            Action::Accept => {
                let listed = matches
                    .get(self.selected)
                    .filter(|_| !resolve(&typed).is_file());
                let chosen = listed.map_or(typed, |name| format!("{folder}{name}"));
                if resolve(&chosen).is_file() {
                    context.requests.push(Request::Close);
                    context.open(Preview::new(vec![resolve(&chosen)], Options::default()));
                } else if resolve(&chosen).is_dir() {
                    self.path.set(chosen);
                    self.selected = 0;
                } else {
                    refuse!("There is no such file. Check the path.");
                }
            }
            _ => {
                let length = matches.len();
                Context::step(&mut self.selected, action, length);
            }
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let inside = canvas.dialog(area, "Import a file", 16);
        canvas.line(
            inside,
            "Daily hours, cases, a schedule, availability, holidays, people or leave.",
        );
        let (label, path) = columns(rows(inside, 2, 1), 4, 2);
        canvas.line(label, Line::styled("File", theme::STRONG));
        self.path.draw(canvas, path, true);
        let names = self
            .matches()
            .into_iter()
            .map(|name| Line::from(text::printable(name)));
        let heading = Line::styled(
            "Type or paste a path, or choose a CSV, Excel or ODS file:",
            theme::MUTED,
        );
        canvas.list(
            rows(inside, 4, inside.height),
            [heading].into_iter().chain(names).collect(),
            self.selected,
        );
    }
}
