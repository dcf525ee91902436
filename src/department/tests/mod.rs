pub mod people;
mod record;
mod sequences;
mod sharing;

use super::*;
use crate::error::Error;
use crate::model::{
    Leave, Log, NewSetting, Person, PersonId, Place, Records, Reversal, ServiceId, SettingKey,
    Span, Staffing, Terms, date,
};
use crate::solve::Method;
use crate::testing::Said;

impl Snapshot {
    /// As an imported list of leave does, whose places are covered at once.
    pub fn add_leave(&self, name: &PersonId, spell: Leave) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        let past_places = self.past_places_warning(&name, |date| spell.covers(date));
        let summary = format!("Gave {name} leave on {spell}");
        let spells = Some(self.records.leave_with(&name, spell));
        let fact = crate::model::Fact::Leave(name, spells);
        Ok(self.propose(summary, [fact]).warning(past_places))
    }
}

fn pair(key: &str, value: &str) -> [NewSetting; 1] {
    [NewSetting::new(key.parse::<SettingKey>().unwrap(), value)]
}

fn january() -> Month {
    Month::of(date("2027-01-01"))
}

fn commit(
    department: &mut Department,
    propose: impl FnMut(&Snapshot) -> Result<Proposal>,
) -> Outcome {
    department.change(propose).unwrap()
}

fn reverse(department: &mut Department, reversal: Reversal) -> Result<Outcome> {
    let pending = department.prepare_reversal(reversal)?;
    department.commit(pending)
}

fn submit(department: &mut Department, intent: Intent) -> Result<Outcome> {
    let pending = department.prepare(intent)?;
    department.commit(pending)
}

fn on_day(department: &mut Department, today: &str) {
    department.assume(Some(date(today)), &[]).unwrap();
}

fn import(department: &mut Department, table: &str) -> Outcome {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, table).unwrap();
    department
        .import(&[file.path().to_owned()], &Default::default())
        .unwrap()
        .1
}

fn booked(service: &ServiceId, hours: f64) -> CallEntry {
    CallEntry {
        booked_hours: Some(hours),
        ..CallEntry::blank(service.clone())
    }
}

fn save_call(department: &mut Department, day: &str, entry: CallEntry) -> Outcome {
    commit(department, |now| {
        now.save_call(&now.call(date(day), std::slice::from_ref(&entry))?)
    })
}

fn advice(department: &Department, day: &str, entry: CallEntry) -> ServiceCall {
    department
        .snapshot()
        .call(date(day), &[entry])
        .unwrap()
        .services
        .remove(0)
}

fn publish(department: &mut Department) -> Outcome {
    commit(department, |now| now.publish(january(), Method::Exact))
}

fn staffing(department: &Department) -> Vec<Staffing> {
    department
        .plan(january())
        .unwrap()
        .days
        .iter()
        .map(|day| day.staffing)
        .collect()
}

fn facts(department: &Department) -> Records {
    Records {
        log: Log::default(),
        ..Records::clone(&department.snapshot().records)
    }
}

/// The sample in a file, opened twice.
fn shared() -> (tempfile::TempDir, Department, Department) {
    let folder = tempfile::tempdir().unwrap();
    let mut one = Department::sample().unwrap();
    one.keep_as(&folder.path().join("shared")).unwrap();
    let mut other = Department::open(folder.path().join("shared")).unwrap();
    other.assume(Some(one.snapshot().today), &[]).unwrap();
    (folder, one, other)
}

#[test]
fn a_published_month_moves_only_when_published_again() {
    let mut department = Department::sample().unwrap();
    let draft = (
        staffing(&department),
        department.snapshot().roster(january()).unwrap(),
    );
    publish(&mut department);
    let names = |roster: &crate::roster::Roster| {
        roster
            .days
            .iter()
            .map(|day| day.crew.clone())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        names(&department.snapshot().roster(january()).unwrap()),
        names(&draft.1)
    );
    commit(&mut department, |now| {
        now.change_settings(&pair("idle", "20"))
    });
    assert_eq!(staffing(&department), draft.0);
    let again = publish(&mut department);
    assert!(staffing(&department) != draft.0 && !again.tell.is_empty());
}

#[test]
fn leave_that_undoes_a_call_or_empties_a_place_is_told() {
    let mut department = Department::sample().unwrap();
    let day = date("2026-12-16");
    let entry = [CallEntry {
        booked_hours: Some(50.0),
        ..CallEntry::blank("Pediatric".into())
    }];
    commit(&mut department, |now| {
        now.save_call(&now.call(day, &entry)?)
    });
    let staff: Vec<PersonId> = department
        .snapshot()
        .records
        .staff_of(&"Pediatric".into())
        .map(|(name, _)| name.clone())
        .collect();
    let called = department.snapshot().call(day, &entry).unwrap().services[0].names[0].clone();
    let mut away = |name: &PersonId| {
        commit(&mut department, |now| {
            now.add_leave(name, Leave { from: day, to: day })
        })
        .warnings
        .said()
    };
    assert!(away(&called).contains(&format!("{called} had been called in")));
    assert!(
        staff
            .iter()
            .map(away)
            .collect::<String>()
            .contains("Nobody is left")
    );
    assert!(
        department.snapshot().call(day, &entry).unwrap().services[0]
            .warnings
            .said()
            .contains("places open, so this advice")
    );
}

#[test]
fn every_kind_of_change_survives_reopening_and_is_undone_in_turn() {
    let (folder, mut department, _) = shared();
    let day = date("2026-12-22");
    let entry = CallEntry {
        booked_hours: Some(140.0),
        ..CallEntry::blank("general".into())
    };
    let on_duty = |now: &Snapshot| {
        now.records
            .crews
            .get(&"General".into(), day)
            .unwrap()
            .regular[0]
            .clone()
    };
    type Wish<'a> = &'a dyn Fn(&Snapshot) -> Result<Proposal>;
    let changes: [Wish; 13] = [
        &|now| now.change_settings(&now.settings_in(&["neuro.MIN_REGULAR=1".parse().unwrap()])?),
        &|now| now.override_day(&"General".into(), day, Staffing::new(9, 3), "audit day"),
        &|now| Ok(now.set_available(&"Neuro".into(), day, Some(3))),
        &|now| Ok(now.mark_holiday(date("2026-12-25"), "")),
        &|now| Ok(now.mark_holiday(date("2026-12-24"), "Christmas Eve")),
        &|now| {
            now.add_person(
                "New Tern",
                Person::from(Terms::new("Neuro".into(), None, "mon,thu".parse().ok())),
            )
        },
        &|now| {
            now.add_leave(
                &"Amber Auk".into(),
                Leave {
                    from: day,
                    to: date("2026-12-30"),
                },
            )
        },
        &|now| now.set_wish("Blue Crane", Span::only(day), Some(crate::model::Wish::On)),
        &|now| now.pin("Coral Dodo", day, &Place::Off, RestRules::Keep),
        &|now| now.away(&on_duty(now), Span::only(day), None),
        &|now| {
            let mut person = now.records.people["Gold Egret"].clone();
            let terms = Terms {
                also: vec!["Neuro".into()],
                shifts: Some(9),
                ..person.first_terms.clone()
            };
            person.set_terms(Some(day), terms);
            now.change_person(&"Gold Egret".into(), person)
        },
        &|now| now.save_call(&now.call(day, std::slice::from_ref(&entry))?),
        &|now| {
            now.enter_actual(
                date("2026-12-14"),
                &[ActualEntry {
                    service: "Neuro".into(),
                    hours: Some(30.5),
                }],
            )
        },
    ];
    let mut earlier = Vec::new();
    for change in changes {
        earlier.push(facts(&department));
        assert!(commit(&mut department, change).log_id.is_some());
        assert_eq!(
            Department::open(folder.path().join("shared"))
                .unwrap()
                .snapshot()
                .records,
            department.snapshot().records
        );
    }
    while let Some(before) = earlier.pop() {
        let mut reopened = Department::open(folder.path().join("shared")).unwrap();
        reverse(&mut reopened, Reversal::Undo).unwrap();
        assert_eq!(facts(&reopened), before);
    }
}

#[test]
fn leave_in_a_published_month_names_a_stand_in_and_cancels_the_event() {
    let (folder, mut department, _) = shared();
    let day = date("2026-12-22");
    let away = department
        .snapshot()
        .records
        .crews
        .get(&"General".into(), day)
        .unwrap()
        .regular[0]
        .clone();
    let outcome = commit(&mut department, |now| {
        now.add_leave(&away, Leave { from: day, to: day })
    });
    assert_eq!(
        (outcome.tell.len(), &outcome.tell[&away][..]),
        (2, &["off Tue 22 Dec".to_owned()][..])
    );

    let export = Export {
        subject: Subject::Roster,
        month: Some(Month::of(day)),
        person: Some(away.into()),
    };
    department
        .export(&export, &folder.path().join("one.ics"))
        .unwrap();
    assert_eq!(
        std::fs::read_to_string(folder.path().join("one.ics"))
            .unwrap()
            .matches("STATUS:CANCELLED")
            .count(),
        1
    );
}

#[test]
fn passing_someone_over_calls_the_next_and_records_who_came() {
    let mut department = Department::sample().unwrap();
    let day = date("2026-12-16");
    commit(&mut department, |now| {
        now.override_day(&"General".into(), day, Staffing::new(8, 3), "")
    });
    let mut entry = CallEntry {
        booked_hours: Some(90.0),
        called: Some(1),
        ..CallEntry::blank("General".into())
    };
    let list = department
        .snapshot()
        .call(day, &[entry.clone()])
        .unwrap()
        .services
        .remove(0)
        .names;
    entry.passed_over = vec![list[0].clone()];
    commit(&mut department, |now| {
        now.save_call(&now.call(day, &[entry.clone()])?)
    });
    assert_eq!(
        department
            .snapshot()
            .records
            .crews
            .get(&"General".into(), day)
            .unwrap()
            .came,
        Some(vec![list[1].clone()])
    );
}

#[test]
fn minutes_typed_for_hours_get_a_question() {
    let entry = CallEntry {
        booked_hours: Some(1800.0),
        ..CallEntry::blank("Neuro".into())
    };
    let call = Department::sample()
        .unwrap()
        .snapshot()
        .call(date("2026-12-16"), &[entry])
        .unwrap()
        .services
        .remove(0);
    assert!(
        call.question.unwrap().to_string().contains("30.0 h")
            && call.warnings[0].to_string().contains("short of covering")
    );
}

#[test]
fn a_trial_is_the_plan_that_its_settings_would_give() {
    let mut department = Department::sample().unwrap();
    commit(&mut department, |now| {
        now.override_day(
            &"General".into(),
            date("2027-01-05"),
            Staffing::new(8, 3),
            "",
        )
    });
    let snapshot = department.snapshot();
    let present = snapshot.numbers(january()).unwrap();
    for (key, value) in [
        ("call", "300"),
        ("General.open_days", "wed-fri"),
        ("General.extra", "-22"),
    ] {
        let settings = pair(key, value);
        let trial = snapshot.what_if(january(), &settings).unwrap();
        let plan = snapshot
            .with(&settings)
            .unwrap()
            .numbers(january())
            .unwrap();
        assert!(
            (trial.trial.cost - plan.expected_cost).abs() < 1e-6,
            "{key}"
        );

        let days = present.days.iter().zip(&plan.days);
        let moves = days.filter_map(|(now, then)| Move::of(now, then.staffing));
        assert_eq!(trial.moves, moves.collect::<Vec<_>>(), "{key}");
        assert_eq!(trial.kept_short > 0, key == "General.extra", "{key}");
    }
}

#[test]
fn a_trial_stores_nothing_and_solving_again_beats_keeping_the_plan() {
    let department = Department::sample().unwrap();
    let trial = department
        .snapshot()
        .what_if(january(), &pair("call", "300"))
        .unwrap();
    assert!(
        trial.trial.cost < trial.kept_cost
            && trial.kept_cost < trial.now.cost
            && !trial.moves.is_empty()
    );
    assert!(department.snapshot().records.settings.is_empty());
}
