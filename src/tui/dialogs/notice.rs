//! A message, perhaps with a yes or no.

use std::fmt::Display;

use ratatui::layout::Rect;

use super::frame;
use crate::department::Result;
use crate::model::format;
use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::keys::Scope;
use crate::tui::widgets::{Page, Surface};

type OnYes = Box<dyn FnOnce(&mut Context)>;

pub struct Notice {
    title: String,
    write: Box<dyn Fn(&mut Page)>,
    on_yes: Option<OnYes>,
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
        paragraphs: impl IntoIterator<Item = impl Display>,
    ) -> Self {
        let paragraphs = format::strings(paragraphs);
        Self::new(title, move |page| {
            for paragraph in &paragraphs {
                page.text(paragraph);
            }
        })
    }

    pub fn warnings(warnings: impl IntoIterator<Item = impl Display>) -> Self {
        let warnings = format::strings(warnings);
        Self::new("Warnings", move |page| {
            if warnings.is_empty() {
                page.text("There are none here.");
            }
            page.warnings(&warnings);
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
            context.close();
        }
        match self.on_yes.take_if(|_| action == Action::Accept) {
            Some(on_yes) => on_yes(context),
            None => self.offset = context.scrolled(self.offset, action),
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, _: &Context) {
        let mut page = frame::page(area);
        (self.write)(&mut page);
        frame::draw_page(surface, area, &self.title, page, self.offset);
    }
}
