//! Every kind of change, stored and taken back.

use super::*;

#[test]
fn every_kind_of_change_survives_reopening_and_is_undone_in_turn() {
    let (folder, mut department, _) = shared();
    let day = date("2026-12-22");
    let entry = CallEntry {
        booked_hours: Some(140.0),
        ..CallEntry::blank("general".into())
    };
    let on_duty = |now: &DepartmentState| {
        now.records
            .crews
            .get(&"General".into(), day)
            .unwrap()
            .regular[0]
            .clone()
    };
    type Wish<'a> = &'a dyn Fn(&DepartmentState) -> Result<Proposal>;
    let changes: [Wish; 18] = [
        &|now| {
            now.config().change_settings(
                &now.config()
                    .settings_in(&["neuro.MIN_REGULAR=1".parse().unwrap()])?,
            )
        },
        &|now| {
            now.overrides()
                .override_day(&"General".into(), day, Staffing::new(9, 3), "audit day")
        },
        &|now| Ok(now.overrides().set_available(&"Neuro".into(), day, Some(3))),
        &|now| Ok(now.overrides().mark_holiday(date("2026-12-25"), "")),
        &|now| {
            Ok(now
                .overrides()
                .mark_holiday(date("2026-12-24"), "Christmas Eve"))
        },
        &|now| {
            now.staff().add_person(
                "New Tern",
                Person::from(Contract::new("Neuro".into(), None, "mon,thu".parse().ok())),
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
        &|now| {
            now.assignments().set_wish(
                "Blue Crane",
                DateRange::single(day),
                Some(crate::model::Wish::On),
            )
        },
        &|now| {
            now.assignments()
                .pin("Coral Dodo", day, &Assignment::Off, RestPolicy::Enforce)
        },
        &|now| {
            now.absences().away(
                &on_duty(now),
                DateRange::single(day),
                None,
                RestPolicy::Enforce,
            )
        },
        &|now| {
            let mut person = now.records.people["Gold Egret"].clone();
            let contract = Contract {
                also: vec!["Neuro".into()],
                shifts: Some(9),
                ..person.first_contract.clone()
            };
            person.set_contract(Some(day), contract);
            now.staff().change_person(&"Gold Egret".into(), person)
        },
        &|now| {
            now.call_in()
                .save_call(&now.call_in().call(day, std::slice::from_ref(&entry))?)
        },
        &|now| {
            now.call_in().enter_actual(
                date("2026-12-14"),
                &[ActualEntry {
                    service: "Neuro".into(),
                    hours: Some(30.5),
                }],
            )
        },
        &|now| {
            let mut entries = [entry.clone(), booked(&"Neuro".into(), 5.0)];
            let call = now.call_in().call(day, &entries)?.services.remove(0);
            entries[0].answers = declining(call.names);
            entries[0]
                .answers
                .insert(call.could_come[0].name.clone(), CallAnswer::Comes);
            now.call_in().save_call(&now.call_in().call(day, &entries)?)
        },
        &|now| {
            now.services()
                .add_service("Eye", crate::model::TypicalHours::read(["mon-fri=16"])?)
        },
        &|now| now.services().rename_service("Neuro", "Brain"),
        &|now| now.services().merge_services("Pediatric", "General"),
        &|now| now.services().close_service("Brain", day),
    ];
    let mut earlier = Vec::new();
    for change in changes {
        earlier.push(facts(&department));
        assert!(department.apply(change).log_id.is_some());
        assert_eq!(
            Department::open(folder.path().join("shared"))
                .unwrap()
                .state()
                .records,
            department.state().records
        );
    }
    while let Some(before) = earlier.pop() {
        let mut reopened = Department::open(folder.path().join("shared")).unwrap();
        reopened.reverse(Reversal::Undo).unwrap();
        assert_eq!(facts(&reopened), before);
    }
}
