//! Stored names follow their numbers, their people and their pins.

use std::collections::{BTreeMap, BTreeSet};

use crate::department::Result;
use crate::model::{
    Assignment, ByServiceDay, Crew, Date, Edit, Fact, Month, PersonId, PlanningContext, Role,
    ServiceDay, ServiceId, ServiceKey, SettingKey, Settings,
};
use crate::progress::Progress;
use crate::roster::repair::{self, CoverChoice};
use crate::roster::{MonthRoster, NewAssignment, RosterRequest, RosterScope};

/// `renumbered` are the days whose numbers `edit` sets, in the context `before`.
pub fn follow(before: PlanningContext, renumbered: &[ServiceDay], edit: &mut Edit) -> Result<()> {
    let settings = settings_after(before, edit);
    let now = PlanningContext {
        settings: &settings,
        ..before
    };
    for day in renumbered {
        drop_surplus_pins(edit, day);
    }
    apply_pins(edit);
    leave_former_services(now, edit);
    for (month, services) in touched(before, renumbered, edit) {
        settle_vacancies(now, month, edit);
        let is_touched = |service: &ServiceId| services.contains(service);
        let repaired = repair::repair(
            now.with_records(edit.records()),
            month,
            is_touched,
            renumbered,
        );
        edit.set_crews(&repaired);

        let request = RosterRequest::new(
            now.with_records(edit.records()),
            month,
            RosterScope::FillNames,
        );
        if request.has_open_days() {
            let named = MonthRoster::choose(request, &[], &Progress::default())?;
            edit.set_crews(&named.crews);
        }
    }
    Ok(())
}

fn settings_after(before: PlanningContext, edit: &Edit) -> Settings {
    let mut settings = before.settings.clone();
    for fact in edit.facts() {
        if let Some(key) = fact.setting_key() {
            let value = edit.records().setting_on(&key, before.today);
            // The use case has checked it.
            settings.set(&key, value.map_or("", String::as_str)).ok();
        }
    }
    settings
}

/// By month, the services whose stored names may no longer fit.
fn touched(
    before: PlanningContext,
    renumbered: &[ServiceDay],
    edit: &Edit,
) -> BTreeMap<Month, BTreeSet<ServiceId>> {
    let records = edit.records();
    let mut days = renumbered.to_vec();
    let mut is_staff_changed = false;
    for fact in edit.facts() {
        match fact {
            Fact::Person(..) | Fact::Leave(..) => is_staff_changed = true,
            Fact::Crew(service, date, Some(crew)) if *date >= before.today => {
                let old = before.records.crews.get(service, *date);
                if old.is_some_and(|old| old.staffing() != crew.staffing()) {
                    days.push(ServiceDay::new(service, *date));
                }
            }
            _ => {
                let key = fact.setting_key();
                is_staff_changed |= matches!(key, Some(SettingKey::Service(_, ServiceKey::Extra)));
            }
        }
    }
    if is_staff_changed {
        let published = records.published.iter().map(|(id, date, _)| (id, date));
        let named = records.crews.iter().map(|(id, date, _)| (id, date));
        let coming = published
            .chain(named)
            .filter(|(_, date)| *date >= before.today);
        days.extend(coming.map(|(service, date)| ServiceDay::new(service, date)));
    }
    let mut months: BTreeMap<Month, BTreeSet<ServiceId>> = BTreeMap::new();
    for ServiceDay { service, date } in days {
        months.entry(Month::of(date)).or_default().insert(service);
    }
    months
}

/// New numbers outrank the pins that no longer fit in them.
fn drop_surplus_pins(edit: &mut Edit, day: &ServiceDay) {
    let Some(set) = edit.records().chosen_staffing(&day.service, day.date) else {
        return;
    };
    for role in Role::BOTH {
        let pinned = edit.records().pinned_to(day, role).cloned();
        let surplus: Vec<PersonId> = pinned.skip(set.in_role(role) as usize).collect();
        for name in surplus {
            edit.set(Fact::Pin(name, day.date, None));
        }
    }
}

/// A new pin on a day that has names takes effect in them.
fn apply_pins(edit: &mut Edit) {
    for fact in edit.facts().to_vec() {
        if let Fact::Pin(name, date, Some(assignment)) = fact
            && edit.records().active_pin(&name, date) == Some(&assignment)
        {
            edit.assign(&name, date, &assignment);
        }
    }
}

/// Someone whose contract changes gives up their coming assignments in the services that they have
/// left.
fn leave_former_services(before: PlanningContext, edit: &mut Edit) {
    for fact in edit.facts().to_vec() {
        let Fact::Person(name, Some(new)) = fact else {
            continue;
        };
        let Some(old) = before.records.people.get(&name) else {
            continue;
        };
        let has_left = |service: &ServiceId, date: Date| {
            date >= before.today
                && before.can_work_in(old.contract_on(date), service)
                && !before.can_work_in(new.contract_on(date), service)
        };
        for (service, date, crew) in before.records.crews.iter() {
            if has_left(service, date) && crew.role_of(&name).is_some() {
                edit.assign(&name, date, &Assignment::Off);
            }
        }
        for (&date, pin) in before.records.pins.get(&name).into_iter().flatten() {
            if pin.service().is_some_and(|service| has_left(service, date)) {
                edit.set(Fact::Pin(name.clone(), date, None));
            }
        }
    }
}

/// A vacancy lasts only while the assignment is needed and the person is away. Someone who is back
/// takes it again, where the rules allow.
fn settle_vacancies(now: PlanningContext, month: Month, edit: &mut Edit) {
    let crews: ByServiceDay<Crew> = edit.records().crews.of_month(month);
    for (service, date, crew) in crews.iter().filter(|(_, date, _)| *date >= now.today) {
        let day = ServiceDay::new(service, date);
        let set = now
            .with_records(edit.records())
            .fixed_staffing(service, date);
        let mut taken = crew.staffing();
        for vacancy in &crew.left_open {
            *taken.in_role_mut(vacancy.role) += 1;
            let count = set.unwrap_or_default().in_role(vacancy.role);
            let is_needed = taken.in_role(vacancy.role) <= count;
            let is_back = edit.records().is_present(&vacancy.name, date);
            if is_needed && !is_back {
                continue;
            }
            let absentee = CoverChoice::By(vacancy.name.clone());
            if is_needed
                && let Ok(steps) = repair::cover(
                    now.with_records(edit.records()),
                    &day,
                    vacancy.role,
                    &absentee,
                )
            {
                for NewAssignment {
                    name,
                    date,
                    assignment,
                } in steps
                {
                    edit.assign(&name, date, &assignment);
                }
            }
            edit.close_vacancy(&day, vacancy);
        }
    }
}
