//! What holds for any table, however damaged.

use proptest::prelude::*;

use super::*;
use crate::export;
use crate::testing::seeded_cases;

fn any_history() -> impl Strategy<Value = Records> {
    let hours = || {
        prop::option::of(prop_oneof![
            0.0..10_000.0,
            (0..9999).prop_map(|n| f64::from(n) / 1000.0)
        ])
    };
    let people = || prop::option::of(0..=500_u32);
    let day = (hours(), hours(), people(), people(), people(), people());
    prop::collection::vec(("[=+@'\",;a-zé漢 -]{1,8}", 0..200_u64, day), 1..30).prop_map(|rows| {
        let mut records = Records::default();
        for (name, offset, (booked_hours, actual_hours, regular, on_call, called, recommended)) in
            rows
        {
            // From today on, the history holds saved calls; anything else is bookings so far or an
            // override.
            let called = called.or((offset >= 151).then_some(0));
            let day = DayRecord {
                booked_hours: booked_hours.or(Some(1.0)),
                actual_hours,
                regular,
                on_call,
                called,
                recommended,
            };
            let name =
                Some(text::clean(&name)).filter(|name| !name.is_empty() && !table::is_total(name));
            records.history.set(
                &name.unwrap_or("x".into()).into(),
                date("2025-01-01") + chrono::Days::new(offset),
                Some(day),
            );
        }
        records
    })
}

proptest! {
    #![proptest_config(seeded_cases(150))]

    #[test]
    fn export_then_import_is_the_identity(records in any_history()) {
        let table = export::tables::history(&records, None);
        prop_assert_eq!(&import(export::csv::write(&table, true).unwrap()).history, &records.history);
        prop_assert_eq!(&import(export::xlsx::flat(&table, None).unwrap()).history, &records.history);
    }

    #[test]
    fn no_table_panics_and_a_refusal_says_why(
        header in prop::collection::vec(prop::sample::select(Field::all().collect::<Vec<_>>()), 0..6),
        body in "((2025-03-0[1-9]|1/2/25|[0-9]{1,5}|7:30|1,250|A|yes|Total|\"|\\PC)?[,,,;\n]){0,60}",
        skip_bad_rows in any::<bool>(),
    ) {
        let header: String = header.iter().map(|field| format!(",{field}")).collect();
        for start in ["date,service", "name", "date,service,start,end"] {
            let options = Options { skip_bad_rows, ..Options::default() };
            if let Err(message) = import_into(&Records::default(), format!("{start}{header}\n{body}"), &options) {
                prop_assert!(message.contains("table") && message.ends_with("Nothing was stored."), "{message}");
            }
        }
    }

    #[test]
    fn no_damage_to_a_file_panics(damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..20)) {
        for name in ["mixed-cell-types.xlsx", "excel-unicode-text.txt", "report-with-title-and-totals.csv"] {
            let mut bytes = std::fs::read(format!("{}/tests/data/inputs/same/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
            damage.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
            if let Err(message) = import_into(&Records::default(), bytes, &Options::default()) {
                prop_assert!(message.ends_with("Nothing was stored."));
            }
        }
    }
}
