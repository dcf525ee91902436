//! Corrections, and two dashboards on one file.

use super::*;

fn two_windows(folder: &std::path::Path) -> [Dashboard; 2] {
    let path = folder.join("shared");
    Department::sample().unwrap().save_as(&path).unwrap();
    [path.clone(), path].map(|path| {
        Dashboard::on(move || {
            let mut department = Department::in_file(&path)?;
            department.set_trial(Some(date("2026-12-15")), &[])?;
            Ok(department)
        })
    })
}

impl Dashboard {
    /// Does at once what the department's thread does every second.
    fn look_at_the_file(&mut self) -> &mut Self {
        self.app
            .context
            .with_department(|department| department.refresh().map(|_| event::Reply::Refreshed));
        self.settle();
        self
    }

    fn booked_tomorrow(&self) -> Option<f64> {
        self.app
            .context
            .state
            .history()
            .day(&"Cardiothoracic".into(), date("2026-12-16"))
            .booked_hours
    }
}

#[test]
fn the_second_to_save_tomorrows_hours_is_asked() {
    let folder = tempfile::tempdir().unwrap();
    let [mut one, mut other] = two_windows(folder.path());
    other.press("2 55");
    one.press("2 70 s").shows("· saved");
    other.look_at_the_file().press("s");
    insta::assert_snapshot!(other.text().lines().take(22).collect::<Vec<_>>().join("\n"));
    assert_eq!(other.press("Esc").booked_tomorrow(), Some(70.0));
    assert_eq!(other.press("s Enter").booked_tomorrow(), Some(55.0));
}

#[test]
fn undoing_a_colleagues_change_asks_first_and_can_be_redone() {
    let folder = tempfile::tempdir().unwrap();
    let [mut one, mut other] = two_windows(folder.path());
    other.press("e 5/1 Enter");
    one.press("2 30 s");
    other
        .press("u")
        .shows("Undo this change?")
        .shows("Saved the call-in");
    assert_eq!(other.booked_tomorrow(), Some(30.0));
    assert_eq!(other.press("Enter").booked_tomorrow(), None);
    assert_eq!(
        other
            .press("U")
            .shows("Redo this change?")
            .press("Enter")
            .booked_tomorrow(),
        Some(30.0)
    );
}

#[test]
fn a_file_that_is_replaced_is_read_again_with_a_word() {
    let folder = tempfile::tempdir().unwrap();
    let [mut one, _] = two_windows(folder.path());
    std::fs::copy(folder.path().join("shared"), folder.path().join("backup")).unwrap();
    one.press("2 30 s");
    std::fs::rename(folder.path().join("backup"), folder.path().join("shared")).unwrap();
    assert_eq!(
        one.look_at_the_file()
            .shows("The file was replaced")
            .booked_tomorrow(),
        None
    );
}

#[test]
fn a_correction_asks_first_and_so_does_its_undo() {
    let mut dashboard = sample();
    let changes = |dashboard: &Dashboard| dashboard.app.context.state.log().entries().len();
    let before = changes(&dashboard);
    insta::assert_snapshot!(dashboard.press("t ← e 5/1 Enter").text());
    assert_eq!(changes(dashboard.press("Esc")), before);
    assert_eq!(changes(dashboard.press("e 5/1 Enter Enter")), before + 1);
    dashboard.shows("is a guess");
    dashboard.press("Esc u").shows("days that have been worked");
}

#[test]
fn an_erased_figure_is_not_saved_until_it_is_removed() {
    let mut dashboard = sample();
    dashboard.press("2 30 s").shows("· saved");
    for _ in 0..2 {
        dashboard.send(Input::Key(KeyCode::Backspace.into()));
    }
    dashboard.settle();
    assert_eq!(
        dashboard
            .shows("not saved")
            .shows("s erases")
            .booked_tomorrow(),
        Some(30.0)
    );
    assert_eq!(dashboard.press("s").booked_tomorrow(), None);
    assert!(!dashboard.text().contains("not saved"));
}
