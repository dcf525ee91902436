//! What-if: trial settings beside the stored ones, solved again on every key; and the four studies.

mod figures;
mod results;
mod studies;

use std::collections::BTreeMap;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::titled;
use crate::analysis::{Study, StudyKind, study};
use crate::department::WhatIf;
use crate::error::{Result, refuse};
use crate::model::{Month, NewSetting, SettingKey};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::Notice;
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Field, Page, columns, fit, rows, window};
use figures::{FIRST_SERVICE, Figure, spelled};

type Trial = Vec<NewSetting>;

#[derive(Default)]
pub struct WhatIfScreen {
    /// By setting key.
    typed: BTreeMap<SettingKey, Field>,
    selected: usize,
    solution: Task<(u64, Month, Trial), WhatIf>,
    /// The study on show, in place of the trial.
    shown: Option<StudyKind>,
    study: Task<(u64, Month, Trial, StudyKind, u32), Study>,
    runs: u32,
    offset: usize,
    is_typing: bool,
}

impl WhatIfScreen {
    /// Each figure that differs from the stored one, or why it cannot be used.
    fn changes(&self, context: &Context) -> Vec<(SettingKey, Result<String>)> {
        let changed = figures::all(context).into_iter().filter_map(|figure| {
            let value = figure.read(
                self.typed
                    .get(&figure.key)
                    .filter(|field| field.is_touched())?
                    .value(),
                context,
            );
            (!value.as_ref().is_ok_and(|value| *value == figure.stored))
                .then_some((figure.key, value))
        });
        changed.collect()
    }

    fn trial(&self, context: &Context) -> Trial {
        self.changes(context)
            .into_iter()
            .filter_map(|(key, value)| Some(NewSetting::new(key, value.ok()?)))
            .collect()
    }

    fn figure(&self, context: &Context) -> Option<Figure> {
        figures::all(context).into_iter().nth(self.selected)
    }

    fn field_of(&mut self, figure: &Figure) -> &mut Field {
        self.typed
            .entry(figure.key.clone())
            .or_insert_with(|| Field::signed_figure(spelled(&figure.stored)))
    }

    fn apply(&self, context: &Context) -> Result<()> {
        let trial = self
            .changes(context)
            .into_iter()
            .map(|(key, value)| Ok(NewSetting::new(key, value?)))
            .collect::<Result<Trial>>()?;
        if trial.is_empty() {
            refuse!("The trial is the same as now. Type or nudge a figure first.");
        }
        context.propose(&context.snapshot, move |now| now.change_settings(&trial))
    }

    fn draw_figures(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        const VALUE: usize = 8;
        let figures = figures::all(context);
        let changes = self.changes(context);
        let label = usize::from(area.width).saturating_sub(2 * VALUE + 5);
        canvas.line(
            area,
            Line::styled(
                format!("  {}{:>VALUE$}   Trial", fit("", label), "Now"),
                theme::MUTED,
            ),
        );
        // The services follow the costs, under a heading of their own.
        let list = rows(
            area,
            1,
            area.height
                .saturating_sub(5)
                .max(1)
                .min(figures.len() as u16 + 1),
        );
        let selected = self.selected + usize::from(self.selected >= FIRST_SERVICE);
        let shown = window(selected, figures.len() + 1, list.height.into());
        canvas.scrollbar(list, shown.start, figures.len() + 1);
        for (row, place) in (0..).zip(shown) {
            let index = place - usize::from(place > FIRST_SERVICE);
            let line = rows(list, row, 1);
            if place == FIRST_SERVICE {
                let heading = match figures.iter().any(Figure::is_difference) {
                    true => "People available (± more or fewer)",
                    false => "People available",
                };
                canvas.line(line, Line::styled(heading, theme::MUTED));
                continue;
            }
            let figure = &figures[index];
            let change = changes
                .iter()
                .find(|(key, _)| *key == figure.key)
                .map(|(_, value)| value);
            let (mark, style) = match change {
                Some(Ok(_)) => ('*', theme::OWN),
                Some(Err(_)) => ('!', theme::BAD),
                None => (
                    ' ',
                    if index == self.selected {
                        theme::HEADING
                    } else {
                        theme::PLAIN
                    },
                ),
            };
            let (left, right) = columns(line, (label + VALUE + 2) as u16, 3);
            let stored = spelled(&figure.stored);
            let now = if figure.is_difference() && stored == "0" {
                "±0"
            } else {
                &stored
            };
            canvas.line(
                left,
                Line::styled(
                    format!("{mark} {}{now:>VALUE$}", fit(&figure.label, label)),
                    style,
                ),
            );
            let typed = self
                .typed
                .get(&figure.key)
                .cloned()
                .unwrap_or_else(|| Field::signed_figure(stored));
            typed.draw(canvas, right, index == self.selected && self.is_typing);
            canvas.targets.push((line, Action::Pick(index, 0)));
        }
        let mut page = Page::new(area.width);
        match changes.iter().find_map(|(_, value)| value.as_ref().err()) {
            Some(why) => page.labelled("!", 2, &why.to_string(), theme::BAD),
            None => page.styled(
                &figures
                    .get(self.selected)
                    .map(Figure::meaning)
                    .unwrap_or_default(),
                theme::MUTED,
            ),
        };
        canvas.lines(rows(area, list.height + 2, area.height), page.lines);
    }
}

impl View for WhatIfScreen {
    fn scope(&self) -> Scope {
        if self.shown.is_some() {
            Scope::Study
        } else {
            Scope::WhatIf
        }
    }

    fn enter(&mut self) {
        self.is_typing = true;
    }

    fn takes_digits(&self) -> bool {
        self.is_typing && self.shown.is_none()
    }

    fn field(&mut self, context: &Context) -> Option<&mut Field> {
        self.figure(context)
            .filter(|_| self.takes_digits())
            .map(|figure| self.field_of(&figure))
    }

    fn department_changed(&mut self, context: &Context) {
        let changes = self.changes(context);
        self.typed
            .retain(|key, _| changes.iter().any(|(changed, _)| changed == key));
    }

    fn sync(&mut self, context: &mut Context) {
        let snapshot = context.snapshot.clone();
        let month = context.month();
        let trial = self.trial(context);
        match self.shown {
            None => self.solution.want(
                (context.version, month, trial.clone()),
                &context.mailbox,
                move |_| snapshot.what_if(month, &trial),
            ),
            Some(kind) => self.study.want_slow(
                (context.version, month, trial.clone(), kind, self.runs),
                &context.mailbox,
                move |progress| {
                    let snapshot = snapshot.with(&trial)?;
                    study(kind, snapshot.rules(), snapshot.demand()?, month, progress)
                },
            ),
        }
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        match (action, self.figure(context)) {
            _ if context.move_date(action) => {}
            (Action::NextView, _) => {
                let next = self.shown.map_or(0, |kind| kind as usize + 1);
                (self.shown, self.offset) = (
                    <StudyKind as strum::VariantArray>::VARIANTS
                        .get(next)
                        .copied(),
                    0,
                );
            }
            (Action::Run, _) => self.runs += 1,
            (Action::Back, _) if self.shown.is_some() && self.study.is_running() => {
                self.study.cancel()
            }
            (Action::Back, _) if self.shown.is_some() => {
                (self.shown, self.is_typing) = (None, false)
            }
            (Action::Back, _) => self.is_typing = false,
            _ if self.shown.is_some() => context.scroll(&mut self.offset, action),
            (Action::Save, _) => self.apply(context)?,
            (Action::Remove, _) => self.typed.clear(),
            (Action::Reset, Some(figure)) => _ = self.typed.remove(&figure.key),
            (Action::Less | Action::More, Some(figure)) => {
                let field = self.field_of(&figure);
                field.set(figure.nudged(field.value(), action == Action::More, context));
            }
            (Action::Explain, _) => {
                let moves = self
                    .solution
                    .latest()
                    .into_iter()
                    .flat_map(|solution| &solution.moves)
                    .map(ToString::to_string);
                context.open(Notice::text(
                    "Days that move",
                    ["On duty/on call, now → in the trial:".to_owned()]
                        .into_iter()
                        .chain(moves),
                ));
            }
            _ => {
                Context::step(&mut self.selected, action, figures::all(context).len());
                self.typed.values_mut().for_each(Field::select);
                self.is_typing = true;
            }
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let month = context.month().name();
        let is_trial = !self.trial(context).is_empty();
        if let Some(kind) = self.shown {
            let basis = if is_trial { " · under the trial" } else { "" };
            let body = titled(
                canvas,
                area,
                &format!(
                    "{} · {month} · study {} of 4{basis}",
                    kind.question(),
                    kind as usize + 1
                ),
            );
            let mut page = Page::new(body.width);
            page.awaiting(self.study.state(), "Solving")
                .into_iter()
                .for_each(|study| studies::write(&mut page, study, context.currency()));
            return canvas.scrolled(body, page.lines, self.offset);
        }
        let body = titled(
            canvas,
            area,
            &format!(
                "What if · {month} · {}",
                if is_trial {
                    "a trial, not stored"
                } else {
                    "type or nudge a figure"
                }
            ),
        );
        let (left, right) = columns(
            body,
            (body.width * 2 / 5).clamp(35, 48),
            if body.width > 100 { 5 } else { 2 },
        );
        self.draw_figures(canvas, left, context);
        let mut page = Page::new(right.width.min(72));
        match self.solution.latest() {
            Some(solution) => results::write(&mut page, solution, context, right.height.into()),
            None => _ = page.awaiting(self.solution.state(), "Solving"),
        }
        canvas.lines(right, page.lines);
    }
}
