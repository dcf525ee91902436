//! A few labelled fields and choices. It stays open, with the reason, until its values are
//! accepted.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::error::Result;
use crate::tui::context::{Context, Request, View};
use crate::tui::keys::{Action, Scope};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Field, Page, columns, fit, rows, width, window};

type Submit = Box<dyn Fn(&[String], &mut Context) -> Result<()>>;
type Hint = Box<dyn Fn(&[String]) -> Option<String>>;

pub struct Form {
    title: String,
    note: String,
    entries: Vec<(String, Entry)>,
    focus: usize,
    hint: Hint,
    submit: Submit,
    /// The values that were refused, and why.
    refusal: Option<(Vec<String>, String)>,
}

enum Entry {
    Typed(Field),
    Chosen(Vec<String>, usize),
}

impl Form {
    /// `submit` gets each entry's value, in the order in which they are added.
    pub fn new(
        title: impl Into<String>,
        submit: impl Fn(&[String], &mut Context) -> Result<()> + 'static,
    ) -> Self {
        let hint = Box::new(|_: &[String]| None);
        let submit = Box::new(submit);
        Self {
            title: title.into(),
            note: String::new(),
            entries: Vec::new(),
            focus: 0,
            hint,
            submit,
            refusal: None,
        }
    }

    pub fn note(self, note: impl Into<String>) -> Self {
        Self {
            note: note.into(),
            ..self
        }
    }

    pub fn field(mut self, label: impl Into<String>, value: impl Into<String>) -> Self {
        self.entries
            .push((label.into(), Entry::Typed(Field::text(value))));
        self
    }

    /// The first option is chosen unless another equals `chosen`.
    pub fn choice(
        mut self,
        label: impl Into<String>,
        options: impl IntoIterator<Item = impl ToString>,
        chosen: &str,
    ) -> Self {
        let options: Vec<String> = options
            .into_iter()
            .map(|option| option.to_string())
            .collect();
        let place = options
            .iter()
            .position(|option| option == chosen)
            .unwrap_or(0);
        self.entries
            .push((label.into(), Entry::Chosen(options, place)));
        self
    }

    /// A line that follows the values as they are typed.
    pub fn hint(self, hint: impl Fn(&[String]) -> Option<String> + 'static) -> Self {
        Self {
            hint: Box::new(hint),
            ..self
        }
    }

    fn values(&self) -> Vec<String> {
        let value = |(_, entry): &(String, Entry)| match entry {
            Entry::Typed(field) => field.value().trim().to_owned(),
            Entry::Chosen(options, place) => options.get(*place).cloned().unwrap_or_default(),
        };
        self.entries.iter().map(value).collect()
    }
}

impl View for Form {
    fn scope(&self) -> Scope {
        let is_choice = matches!(self.entries.get(self.focus), Some((_, Entry::Chosen(..))));
        if is_choice {
            Scope::Choice
        } else {
            Scope::Form
        }
    }

    fn field(&mut self, _: &Context) -> Option<&mut Field> {
        if let Some((_, Entry::Typed(field))) = self.entries.get_mut(self.focus) {
            Some(field)
        } else {
            None
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let count = self.entries.len().max(1);
        match (action, self.entries.get_mut(self.focus)) {
            (Action::Back, _) => context.requests.push(Request::Close),
            (Action::Accept, _) => {
                // It closes before anything that submitting opens.
                let values = self.values();
                let first_request = context.requests.len();
                match (self.submit)(&values, context) {
                    Ok(()) => context.requests.insert(first_request, Request::Close),
                    Err(error) => self.refusal = Some((values, error.to_string())),
                }
            }
            (Action::Left, Some((_, Entry::Chosen(options, place)))) => {
                *place = (*place + options.len().max(1) - 1) % options.len().max(1)
            }
            (Action::Right, Some((_, Entry::Chosen(options, place)))) => {
                *place = (*place + 1) % options.len().max(1)
            }
            (Action::Up, _) => self.focus = (self.focus + count - 1) % count,
            (Action::Down, _) => self.focus = (self.focus + 1) % count,
            (Action::Pick(row, _), _) => self.focus = row,
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let values = self.values();
        let room = Canvas::dialog_width(area);
        let mut above = Page::new(room);
        let mut below = Page::new(room);
        if !self.note.is_empty() {
            above.text(&self.note).gap();
        }
        match (
            self.refusal
                .as_ref()
                .filter(|(refused, _)| *refused == values),
            (self.hint)(&values),
        ) {
            (Some((_, why)), _) => below.labelled("!", 2, why, theme::BAD),
            (None, hint) => below.styled(&hint.unwrap_or_default(), theme::CAUTION),
        };
        let inside = canvas.dialog(
            area,
            &self.title,
            above.lines.len() + self.entries.len() + 1 + below.lines.len(),
        );
        let foot = (below.lines.len() as u16 + 1).min(inside.height / 2);
        let head = (above.lines.len() as u16).min(
            inside
                .height
                .saturating_sub(foot + self.entries.len().min(4) as u16),
        );
        canvas.lines(rows(inside, 0, head), above.lines);
        canvas.lines(rows(inside, inside.height - foot + 1, foot), below.lines);

        let list = rows(inside, head, inside.height - head - foot);
        let labels = self
            .entries
            .iter()
            .map(|(label, _)| width(label))
            .max()
            .unwrap_or(0)
            .min(room / 2);
        let shown = window(self.focus, self.entries.len(), list.height.into());
        canvas.scrollbar(list, shown.start, self.entries.len());
        for (row, index) in (0..).zip(shown) {
            let (label, entry) = &self.entries[index];
            let has_focus = index == self.focus;
            let (left, right) = columns(rows(list, row, 1), labels as u16, 2);
            canvas
                .targets
                .push((rows(list, row, 1), Action::Pick(index, 0)));
            canvas.line(
                left,
                Line::styled(
                    fit(label, labels),
                    if has_focus {
                        theme::STRONG
                    } else {
                        theme::PLAIN
                    },
                ),
            );
            match entry {
                Entry::Typed(field) => field.draw(canvas, columns(right, 48, 0).0, has_focus),
                Entry::Chosen(..) if has_focus => {
                    _ = canvas.button(
                        right,
                        Line::styled(format!("‹ {} ›", values[index]), theme::SELECTED),
                        Action::Right,
                    )
                }
                Entry::Chosen(..) => canvas.line(right, format!("‹ {} ›", values[index])),
            }
        }
    }
}
