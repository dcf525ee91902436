//! Choosing a file to import, by its path or from its folder.

use std::cmp::Reverse;
use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::{ImportPreview, frame};
use crate::department::Result;
use crate::error::refuse;
use crate::model::text;
use crate::present::{Column, Table, row};
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::keys::Scope;
use crate::tui::refusal::UiRefusal;
use crate::tui::screen::Screen;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Surface, TextField, width};

/// The dialog keeps this height while the list is filtered.
const HEIGHT: usize = 16;

const EXTENSIONS: [&str; 8] = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods", "ics"];

#[derive(Default)]
pub struct FilePicker {
    is_newest_first: bool,
    path: TextField,
    /// The folder's tables and then its folders, read on a worker since a shared drive can be slow.
    listing: Task<String, Vec<String>>,
    selected: usize,
}

struct TypedPath<'a> {
    folder: &'a str,
    name: &'a str,
}

impl FilePicker {
    pub fn on(screen: Screen) -> Self {
        Self {
            is_newest_first: matches!(screen, Screen::CallIn | Screen::Month),
            ..Self::default()
        }
    }

    fn typed(&self) -> TypedPath<'_> {
        // A terminal puts quotes around a file that is dropped on it.
        let path = self.path.value().trim().trim_matches(['"', '\'']);
        let name_start = path.rfind(is_separator).map_or(0, |index| index + 1);
        let (folder, name) = path.split_at(name_start);
        TypedPath { folder, name }
    }

    fn matches(&self) -> Vec<&String> {
        let wanted = text::fold(self.typed().name);
        let names = self.listing.current().into_iter().flatten();
        names
            .filter(|name| text::fold(name).contains(&wanted))
            .collect()
    }

    fn accept(&mut self, context: &mut Context) -> Result<()> {
        let TypedPath { folder, name } = self.typed();
        let mut chosen = format!("{folder}{name}");
        if !resolve(&chosen).is_file()
            && let Some(name) = self.matches().get(self.selected)
        {
            chosen = format!("{folder}{name}");
        }
        let path = resolve(&chosen);
        if path.is_file() {
            context.close();
            context.open(ImportPreview::new(vec![path]));
        } else if path.is_dir() {
            self.path.set(chosen);
            self.selected = 0;
        } else {
            refuse!(UiRefusal::NoSuchFile);
        }
        Ok(())
    }
}

fn resolve(typed: &str) -> PathBuf {
    let in_home = typed.strip_prefix("~/").zip(std::env::home_dir());
    in_home.map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

fn list(folder: &Path, is_newest_first: bool) -> Vec<String> {
    let entries = folder.join(".").read_dir().into_iter().flatten().flatten();
    let mut names = Vec::new();
    for entry in entries {
        let Ok(name) = entry.file_name().into_string() else {
            continue;
        };
        // Hidden files, and the locks that Excel leaves beside an open workbook.
        if name.starts_with(['.', '~']) {
            continue;
        }
        if entry.path().is_dir() {
            names.push(format!("{name}{MAIN_SEPARATOR}"));
        } else if is_table(&entry.path()) {
            names.push(name);
        }
    }
    names.sort_by_cached_key(|name| {
        let is_folder = name.ends_with(MAIN_SEPARATOR);
        let written = || folder.join(name).metadata().ok()?.modified().ok();
        let age = (is_newest_first && !is_folder).then(written);
        (is_folder, Reverse(age), name.to_lowercase())
    });
    names.push(format!("..{MAIN_SEPARATOR}"));
    names
}

fn is_table(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    EXTENSIONS
        .iter()
        .any(|known| extension.eq_ignore_ascii_case(known))
}

impl View for FilePicker {
    fn scope(&self) -> Scope {
        Scope::FilePicker
    }

    fn is_loading(&self) -> bool {
        self.listing.is_running()
    }

    fn sync(&mut self, context: &mut Context) {
        let folder = self.typed().folder.to_owned();
        let is_newest_first = self.is_newest_first;
        self.listing
            .request(folder, context.task_env(), move |_, folder, _| {
                Ok(list(&resolve(&folder), is_newest_first))
            });
        self.selected = self.selected.min(self.matches().len().saturating_sub(1));
    }

    fn field(&mut self, _: &Context) -> Option<&mut TextField> {
        Some(&mut self.path)
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match action {
            Action::Back => context.close(),
            Action::Accept => self.accept(context)?,
            _ => self.selected = action.moved_index(self.selected, self.matches().len()),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, _: &Context) {
        let inside = frame::draw(surface, area, "Import a file", HEIGHT);
        let line = Constraint::Length(1);
        let [kinds, path, list] = Layout::vertical([line, line, Constraint::Fill(1)])
            .spacing(1)
            .areas(inside);
        surface.line(
            kinds,
            "Daily hours, cases, a schedule, availability, holidays, people or leave.",
        );
        let [label, field] =
            Layout::horizontal([Constraint::Length(width("File")), Constraint::Fill(1)])
                .spacing(2)
                .areas(path);
        surface.line(label, Line::styled("File", theme::STRONG));
        self.path.draw(surface, field, true);
        let heading = Column::text("Type or paste a path, or choose a table or a calendar:");
        let names = self
            .matches()
            .into_iter()
            .map(|name| row![text::printable(name)]);
        surface.list(list, &Table::new([heading], names), self.selected);
    }
}
