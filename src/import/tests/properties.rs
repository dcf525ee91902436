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
    let day = (
        [hours(), hours()],
        [people(), people(), people(), people(), people()],
    );
    prop::collection::vec(("[=+@'\",;a-zé漢 -]{1,8}", 0..200_u64, day), 1..30).prop_map(|rows| {
        let mut records = Records::default();
        for (
            name,
            offset,
            ([booked_hours, actual_hours], [regular, on_call, called, recommended, rooms]),
        ) in rows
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
                rooms,
            };
            // `="x"` is Excel's spelling of `x`.
            let is_name = |name: &String| {
                !name.is_empty() && !name.starts_with("=\"") && !non_data_rows::is_total(name)
            };
            let name = Some(text::clean(&name)).filter(is_name);
            records.history.set(
                &name.unwrap_or("x".into()).into(),
                date("2025-01-01") + chrono::Days::new(offset),
                Some(day),
            );
        }
        records
    })
}

fn any_fields() -> impl Strategy<Value = Vec<Field>> {
    let field = prop::sample::select(Field::all().collect::<Vec<_>>());
    prop::collection::vec(field, 0..6)
}

/// Offsets in a file, each with the byte to put there.
fn any_damage() -> impl Strategy<Value = Vec<(prop::sample::Index, u8)>> {
    prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..20)
}

const ANY_ROWS: &str =
    "((2025-03-0[1-9]|1/2/25|[0-9]{1,5}|7:30|1,250|A|yes|Total|\"|\\PC)?[,,,;\n]){0,60}";
const DAMAGED_FILES: [&str; 3] = [
    "mixed-cell-types.xlsx",
    "excel-unicode-text.txt",
    "report-with-title-and-totals.csv",
];

proptest! {
    #![proptest_config(seeded_cases(150))]

    #[test]
    fn export_then_import_is_the_identity(records in any_history()) {
        let table = export::tables::history(&records, None);
        let csv = export::csv::write_for_excel(&table).unwrap();
        let xlsx = export::xlsx::workbook(std::slice::from_ref(&table), None).unwrap();
        prop_assert_eq!(&import(csv).history, &records.history);
        prop_assert_eq!(&import(xlsx).history, &records.history);
    }

    #[test]
    fn no_table_panics_and_a_refusal_says_why(
        header in any_fields(),
        body in ANY_ROWS,
        skip_bad_rows in any::<bool>(),
    ) {
        let header: String = header.iter().map(|field| format!(",{field}")).collect();
        for start in ["date,service", "name", "date,service,start,end"] {
            let options = ImportOptions { skip_bad_rows, ..ImportOptions::default() };
            let table = format!("{start}{header}\n{body}");
            if let Err(message) = import_into(&Records::default(), table, &options) {
                prop_assert!(message.contains("table"), "{message}");
                prop_assert!(message.ends_with("Nothing was stored."), "{message}");
            }
        }
    }

    #[test]
    fn no_damage_to_a_file_panics(damage in any_damage()) {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/inputs/same");
        for name in DAMAGED_FILES {
            let mut bytes = std::fs::read(folder.join(name)).unwrap();
            for (index, byte) in &damage {
                *index.get_mut(&mut bytes) = *byte;
            }
            if let Err(message) = import_into(&Records::default(), bytes, &ImportOptions::default()) {
                prop_assert!(message.ends_with("Nothing was stored."));
            }
        }
    }
}
