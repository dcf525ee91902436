//! Two planners on one file.

use std::fs;

use super::*;
use crate::testing::ToText;

#[test]
fn two_planners_neither_overwrite_nor_undo_each_other() {
    let (_folder, mut one, mut other) = shared();
    let set = |service: &str, regular| {
        let service = ServiceId::from(service);
        move |now: &DepartmentState| {
            now.overrides().override_day(
                &service,
                date("2027-01-12"),
                Staffing::new(regular, 1),
                "",
            )
        }
    };
    let clashing = other.state().review(set("General", 8)).unwrap();
    let unrelated = other.state().review(set("Neuro", 2)).unwrap();
    one.apply(set("General", 9));
    let undo = one.prepare_reversal(Reversal::Undo).unwrap();
    assert!(
        matches!(other.submit(clashing), Err(Failure::Conflict(why)) if why.to_string().contains("now 9/1"))
    );
    other.submit(unrelated).unwrap();
    assert!(matches!(one.commit(undo), Err(Failure::Conflict(_))));
    assert_eq!(one.state().records.overrides.iter().count(), 2);
}

#[test]
fn publishing_and_leave_agree_whichever_is_stored_first() {
    let leave = |now: &DepartmentState| {
        now.add_leave(
            &"Gold Egret".into(),
            Leave {
                from: january().first(),
                to: january().last(),
            },
        )
    };
    let publishing =
        |now: &DepartmentState| now.publishing().publish(january(), SolveMethod::Exact);
    for publishes_first in [true, false] {
        let (_folder, mut one, mut other) = shared();
        let publishing = one
            .prepare(one.state().review(publishing).unwrap())
            .unwrap();
        let leave = other.prepare(other.state().review(leave).unwrap()).unwrap();
        let mut turns = [(&mut one, publishing), (&mut other, leave)];
        turns.rotate_left(usize::from(publishes_first));
        for (department, pending) in turns {
            assert!(department.commit(pending).unwrap().log_id.is_some());
        }
        one.refresh().unwrap();
        let roster = one.state().plans().roster(january()).unwrap();
        assert!(roster.published);
        assert!(
            roster
                .days
                .iter()
                .all(|day| day.crew.names().all(|name| *name != "Gold Egret"))
        );
    }
}

#[test]
fn a_call_is_refused_where_a_colleagues_change_alters_whom_to_phone() {
    let (_folder, mut one, mut other) = shared();
    let tomorrow = date("2026-12-16");
    let call = move |now: &DepartmentState| {
        now.call_in().save_call(
            &now.call_in()
                .call(tomorrow, &[booked(&"General".into(), 135.0)])?,
        )
    };
    let shown = other.state().review(call).unwrap();
    one.set("call=9000");
    assert!(matches!(other.submit(shown), Err(Failure::Conflict(_))));
    assert_eq!(
        other
            .state()
            .records
            .history
            .get(&"General".into(), tomorrow),
        None
    );
}

#[test]
fn redo_retraces_the_undos_until_something_new_is_done() {
    let mut department = Department::unsaved().unwrap();
    let idle = |department: &Department| department.state().settings.costs.idle;
    for value in ["1", "2", "3"] {
        department.apply(|now| now.config().change_settings(&pair("idle", value)));
    }
    use Reversal::{Redo, Undo};
    for (reversal, expected) in [
        (Undo, 2.0),
        (Undo, 1.0),
        (Redo, 2.0),
        (Undo, 1.0),
        (Redo, 2.0),
        (Redo, 3.0),
        (Undo, 2.0),
    ] {
        department.reverse(reversal).unwrap();
        assert_eq!(idle(&department), expected);
    }
    department.set("idle=4");
    assert!(department.reverse(Redo).is_err());
    department.reverse(Undo).unwrap();
    department.reverse(Redo).unwrap();
    assert_eq!(idle(&department), 4.0);
    assert!(department.reverse(Redo).is_err());
}

#[test]
fn another_version_with_as_many_changes_is_noticed_and_never_mixed_in() {
    for is_moved in [true, false] {
        let (folder, mut one, _) = shared();
        let own_path = folder.path().join("shared");
        let fork_path = folder.path().join("fork");
        fs::copy(&own_path, &fork_path).unwrap();
        Department::open(&fork_path).unwrap().set("idle=111");
        one.set("not_called=222");
        let earlier = one.state().clone();
        let pending = one
            .prepare(
                earlier
                    .review(|now| now.config().change_settings(&pair("threshold", "2")))
                    .unwrap(),
            )
            .unwrap();
        if is_moved {
            fs::rename(&fork_path, &own_path).unwrap();
        } else {
            fs::copy(&fork_path, &own_path).unwrap();
        }
        one.commit(pending).unwrap();
        let records = &one.state().records;
        assert_eq!(
            Vec::from_iter(records.settings_on(Date::MAX).keys()),
            ["idle", "threshold"]
        );
        assert_eq!(
            *records,
            Department::open(&own_path).unwrap().state().records
        );
        assert!(!records.log.continues(&earlier.records.log));
    }
}

#[test]
fn a_setting_from_a_newer_callboard_is_kept_with_a_warning() {
    let (folder, mut one, _) = shared();
    let file = rusqlite::Connection::open(folder.path().join("shared")).unwrap();
    file.execute("INSERT INTO settings VALUES ('moon', 'full')", [])
        .unwrap();
    one.set("idle=5");
    one.state().unread_settings.assert_says("moon=full");
    assert_eq!(one.state().records.settings["moon"], "full");
}
