//! The settings, and the form that changes one.

use ratatui::layout::Rect;

use crate::department::{DepartmentState, SettingRow};
use crate::model::NewSetting;
use crate::model::calendar::parse_date;
use crate::present::{Column, Table, row};
use crate::tui::dialogs::Form;
use crate::tui::widgets::{Page, Surface, stacked};

/// For the meaning of the selected setting, which the list may cut short.
const NOTE_ROWS: u16 = 2;

pub fn draw(surface: &mut Surface, area: Rect, state: &DepartmentState, selected: usize) {
    let settings = state.config().setting_rows();
    let [list, below] = stacked(area, area.height.saturating_sub(NOTE_ROWS + 1));
    surface.list(list, &table(&settings), selected);
    if let Some(setting) = settings.get(selected) {
        let mut page = Page::new(below.width);
        page.text(&format!("{}: {}.", setting.key, setting.description()));
        surface.render(below, page);
    }
}

fn table(settings: &[SettingRow]) -> Table {
    let columns = ["Setting", "Value (* set)", "Meaning"].map(Column::text);
    let rows = settings.iter().map(|setting| {
        let mark = if setting.is_default { "" } else { " *" };
        row![
            setting.key,
            format!("{}{mark}", setting.value),
            setting.description()
        ]
    });
    Table::new(columns, rows)
}

pub fn form(state: DepartmentState, setting: SettingRow) -> Form {
    let note = format!(
        "This is: {}. Leave it empty for the default.",
        setting.description()
    );
    let key = setting.key;
    let mut form = Form::new(key.to_string()).with_note(note);
    let value = form.field("Value", setting.value);
    let from = key.is_dated().then(|| form.field("From, if not today", ""));
    form.on_submit(move |values, context| {
        let typed = [NewSetting::new(key.clone(), values.text(value))];
        let from = match from {
            Some(from) => values.optional(from, |text| parse_date(text, state.today))?,
            None => None,
        };
        context.propose(&state, move |now| {
            now.config().change_settings_from(&typed, from)
        })
    })
}
