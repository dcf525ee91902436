//! Data: what is loaded, the settings, and the change log.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::analysis::HistorySummary;
use crate::department::{Export, SettingRow, Snapshot, Subject};
use crate::error::{Result, refuse};
use crate::model::calendar::parse_date;
use crate::model::{LogEntry, NewSetting, Warning, format};
use crate::present::{self, Column, Table, row};
use crate::tui::context::{Context, View};
use crate::tui::dialogs::{Form, Notice, export_to, keep_form};
use crate::tui::keys::{Action, Scope};
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Page, rows, table};

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Overview,
    Settings,
    Log,
}

const TABS: [(Tab, &str); 3] = [
    (Tab::Overview, "Overview"),
    (Tab::Settings, "Settings"),
    (Tab::Log, "Change log"),
];

#[derive(Default)]
pub struct Data {
    /// Each service's history, and the models' warnings.
    overview: Task<u64, (Vec<HistorySummary>, Vec<Warning>)>,
    tab: Tab,
    /// The row selected, or the overview's scroll.
    place: usize,
}

impl View for Data {
    fn scope(&self) -> Scope {
        Scope::Data
    }

    fn sync(&mut self, context: &mut Context) {
        let snapshot = context.snapshot.clone();
        self.overview
            .want(context.version, &context.mailbox, move |_| {
                Ok((
                    snapshot.history_summaries()?,
                    snapshot
                        .demand()?
                        .values()
                        .flat_map(|model| model.warnings.clone())
                        .collect(),
                ))
            });
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let snapshot = context.snapshot.clone();
        let tab = self.tab;
        let mut show = |index: usize| (self.tab, self.place) = (TABS[index % TABS.len()].0, 0);
        match (action, tab) {
            (Action::Left, tab) => show(tab as usize + TABS.len() - 1),
            (Action::Right, tab) => show(tab as usize + 1),
            (Action::Pick(_, tab @ 1..), _) => show(tab - 1),
            (Action::Save, _) if snapshot.simulated => {
                refuse!("The sample is simulated, and is not kept. Press i to load your own data.")
            }
            (Action::Save, _) if snapshot.path.is_some() => {
                context.say("Every change is saved as it is made.")
            }
            (Action::Save, _) => context.open(keep_form("", context)),
            (Action::Export, tab) => {
                let (subject, name) = if tab == Tab::Log {
                    (Subject::Log, "log")
                } else {
                    (Subject::History, "history")
                };
                let write = move |values: &[String], context: &mut Context| {
                    export_to(
                        Export {
                            subject,
                            month: None,
                            person: None,
                        },
                        &values[0],
                        context,
                    )
                };
                context.open(
                    Form::new(format!("Export the {name}"), write)
                        .note("End the name in .xlsx or .csv.")
                        .field("File", format!("{name}.xlsx")),
                );
            }
            (Action::Edit, Tab::Settings) => {
                if let Some(setting) = snapshot.setting_rows().into_iter().nth(self.place) {
                    context.open(setting_form(snapshot, setting));
                }
            }
            (Action::Edit, Tab::Log) => {
                if let Some(entry) = snapshot.records.log.entries().iter().nth_back(self.place) {
                    context.open(change(entry.clone()));
                }
            }
            (_, Tab::Overview) => context.scroll(&mut self.place, action),
            (_, Tab::Settings) => {
                Context::step(&mut self.place, action, snapshot.setting_rows().len())
            }
            (_, Tab::Log) => Context::step(
                &mut self.place,
                action,
                snapshot.records.log.entries().len(),
            ),
        }
        Ok(())
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        TABS.iter().fold(area, |rest, (tab, title)| {
            let title = if *tab == self.tab {
                Line::styled(format!("[{title}]  "), theme::HEADING)
            } else {
                Line::from(format!(" {title}   "))
            };
            canvas.button(rest, title, Action::Pick(0, *tab as usize + 1))
        });
        let body = rows(area, 2, area.height);
        let snapshot = &context.snapshot;
        let listed = match self.tab {
            Tab::Overview => {
                return canvas.scrolled(body, self.overview_page(body, context).lines, self.place);
            }
            Tab::Settings => {
                let settings = snapshot.setting_rows().into_iter();
                let settings = settings.map(|own| {
                    row![
                        own.key,
                        format!("{}{}", own.value, if own.is_default { "" } else { " *" }),
                        own.description()
                    ]
                });
                Table::new(
                    ["Setting", "Value (* set)", "Meaning"].map(Column::text),
                    settings,
                )
            }
            Tab::Log => {
                let entries = snapshot.records.log.entries().iter().rev();
                let entries = entries.map(|own| {
                    row![
                        own.when.format("%a %d %b %H:%M"),
                        own.who,
                        format!(
                            "{}{}",
                            if own.undone { "(undone) " } else { "" },
                            own.summary
                        )
                    ]
                });
                Table::new(["When", "Who", "Change"].map(Column::text), entries)
            }
        };
        canvas.list(body, table(&listed, body.width.into()), self.place);
    }
}

impl Data {
    fn overview_page(&self, area: Rect, context: &Context) -> Page {
        let records = &context.snapshot.records;
        let mut page = Page::new(area.width);
        if context.snapshot.simulated {
            page.styled(
                "This is a simulated sample. To load your own data, press i.",
                theme::STRONG,
            );
            page.text(
                "Choose a case export, or a table of date, service, booked_hours and actual_hours. \
                You see what was understood before anything is stored.",
            )
            .gap();
        }
        let Some((summaries, warnings)) =
            page.awaiting(self.overview.state(), "Looking through the history")
        else {
            return page;
        };
        let counts = [
            format::count(records.people.len(), "person"),
            format::count(records.leave.values().flatten().count(), "spell") + " of leave",
            format::count(records.availability.iter().count(), "day")
                + " with their own availability",
            format::count(records.holidays.len(), "marked holiday"),
            format::count(records.bookings.iter().count(), "day") + " with bookings so far",
        ];
        page.table(&present::history::coverage(summaries))
            .styled(&format!("Also {}.", format::list(&counts)), theme::MUTED);
        page.warnings(&context.snapshot.unread_settings)
            .warnings(warnings)
            .warnings(&present::history::gaps(summaries));
        if summaries.iter().any(|own| own.has_staffing()) {
            page.heading("Past staffing: mean ± deviation (least–most)")
                .table(&present::history::staffing(summaries));
        }
        page
    }
}

fn setting_form(snapshot: Snapshot, setting: SettingRow) -> Form {
    let key = setting.key.clone();
    let form = Form::new(setting.key.to_string(), move |values, context| {
        let typed = [NewSetting::new(key.clone(), &values[0])];
        let from = values.get(1).filter(|from| !from.is_empty());
        let from = from
            .map(|from| parse_date(from, snapshot.today))
            .transpose()?;
        context.propose(&snapshot, move |now| now.change_settings_from(&typed, from))
    });
    let note = format!(
        "This is: {}. Leave it empty for the default.",
        setting.description()
    );
    let form = form.note(note).field("Value", setting.value);
    if setting.key.is_paid() {
        form.field("From, if not today", "")
    } else {
        form
    }
}

fn change(entry: LogEntry) -> Notice {
    Notice::new(
        format!(
            "Change {}{}",
            entry.id,
            if entry.undone { " (undone)" } else { "" }
        ),
        move |page| {
            let when = entry.when.format("%a %-d %b %Y at %H:%M").to_string();
            for (label, text) in [
                ("What", &entry.summary),
                ("When", &when),
                ("Who", &entry.who),
                ("Old", &entry.old),
                ("New", &entry.new),
                ("Reason", &entry.reason),
                ("Past", &entry.corrected.join("\n")),
                ("Tell", &entry.tell.join("\n")),
            ] {
                if !text.is_empty() {
                    page.labelled(label, 8, text, theme::PLAIN);
                }
            }
        },
    )
}
