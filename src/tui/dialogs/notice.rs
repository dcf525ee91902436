//! Something to read, perhaps with a yes or no.

use ratatui::layout::Rect;

use crate::error::Result;
use crate::tui::context::{Context, Request, View};
use crate::tui::keys::{self, Action, Scope};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Page};

type Answer = Box<dyn FnOnce(&mut Context)>;

pub struct Notice {
    title: String,
    write: Box<dyn Fn(&mut Page)>,
    on_yes: Option<Answer>,
    offset: usize,
}

impl Notice {
    pub fn new(title: impl Into<String>, write: impl Fn(&mut Page) + 'static) -> Self {
        Self {
            title: title.into(),
            write: Box::new(write),
            on_yes: None,
            offset: 0,
        }
    }

    pub fn text(
        title: impl Into<String>,
        paragraphs: impl IntoIterator<Item = impl std::fmt::Display>,
    ) -> Self {
        let paragraphs = crate::model::format::words(paragraphs);
        Self::new(title, move |page| {
            paragraphs
                .iter()
                .for_each(|paragraph| _ = page.text(paragraph))
        })
    }

    pub fn confirming(self, on_yes: impl FnOnce(&mut Context) + 'static) -> Self {
        Self {
            on_yes: Some(Box::new(on_yes)),
            ..self
        }
    }
}

impl View for Notice {
    fn scope(&self) -> Scope {
        if self.on_yes.is_some() {
            Scope::Confirm
        } else {
            Scope::Notice
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        if matches!(action, Action::Accept | Action::Back) {
            context.requests.push(Request::Close);
        }
        match self.on_yes.take_if(|_| action == Action::Accept) {
            Some(on_yes) => on_yes(context),
            None => context.scroll(&mut self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let mut page = Page::new(Canvas::dialog_width(area));
        (self.write)(&mut page);
        let inside = canvas.dialog(area, &self.title, page.lines.len());
        canvas.scrolled(inside, page.lines, self.offset);
    }
}

/// What a screen is for, and its keys from the key table.
pub fn help((title, purpose): (&'static str, &'static str), scope: Scope) -> Notice {
    Notice::new(format!("Help: {title}"), move |page| {
        page.text(purpose).gap();
        for binding in keys::bindings(scope) {
            let names: Vec<&str> = binding.keys.split(' ').collect();
            let names = if names.len() == 8 {
                format!("{} to {}", names[0], names[7])
            } else {
                names.join(" ")
            };
            page.labelled(&names, 15, binding.help, theme::PLAIN);
        }
        page.gap().styled(
            "On duty, on call and called in are the x, y and z of Rath and Rajaram (2022).",
            theme::MUTED,
        );
    })
}
