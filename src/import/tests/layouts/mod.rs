//! One known department, written in many layouts. Each gives the same rows or a question, and never
//! other rows.

mod logs;
mod sheet;
mod tables;
mod truth;

use proptest::prelude::*;
use rand::RngExt;

use super::*;
use crate::numerics::seeded;
use crate::testing::seeded_cases;
use truth::Truth;

#[derive(PartialEq)]
enum Came {
    SameRows,
    Question,
}

fn import_layout(seed: u64) -> Came {
    let rng = &mut seeded(seed, 0);
    let truth = Truth::new(rng);
    let mut known = Records::default();
    let files = match rng.random_range(0..6) {
        0..=2 => truth.case_logs(rng),
        3 => vec![truth.daily_table(rng)],
        4 => vec![truth.staff_list(rng)],
        _ => {
            known = import(truth.plain_staff_list());
            vec![truth.leave_list(rng)]
        }
    };
    let shown = String::from_iter(files.iter().map(|file| format!("\n{}", file.text)));
    let bytes = Vec::from_iter(files.iter().map(|file| &file.bytes));
    let (records, summary) = match import_files(&known, &bytes, &flags("")) {
        Ok(read) => read,
        Err(failure) => {
            assert!(failure.question().is_some(), "{failure}{shown}");
            assert!(!failure.to_string().contains(truth::PATIENT));
            return Came::Question;
        }
    };
    assert!(!format!("{summary:?}{records:?}").contains(truth::PATIENT));
    let kind = summary.tables[0].kind;
    assert_eq!(kind, files[0].kind, "{shown}");
    assert_eq!(
        truth::rows_of(kind, &records),
        truth.rows(kind),
        "{:?}{shown}",
        summary.tables[0].columns
    );
    Came::SameRows
}

proptest! {
    #![proptest_config(seeded_cases(600))]

    #[test]
    fn any_layout_gives_the_same_rows_or_a_question(seed: u64) {
        import_layout(seed);
    }
}

/// Always to ask would pass the test above.
#[test]
fn most_layouts_need_no_question() {
    let read = (0..200)
        .filter(|&seed| import_layout(seed) == Came::SameRows)
        .count();
    assert!(read >= 150, "only {read} of 200");
}
