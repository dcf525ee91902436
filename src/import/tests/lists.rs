//! Availability, people, leave and holidays.

use super::*;

#[test]
fn grids_of_availability_read_either_way_round() {
    let known = import("date,service,booked_hours\n2025-03-03,A,8\n2025-03-03,B,8");
    for grid in [
        "Date,a,B,Total\n2025-03-03,4,5,9\n2025-03-04,6,,6",
        "Service,2025-03-03,2025-03-04\nA,4,6\nB,5,\nTotal,9,6",
    ] {
        let (records, _) = import_into(&known, grid, &ImportOptions::default()).unwrap();
        let figures: Vec<_> = records
            .availability
            .iter()
            .map(|(service, _, people)| (&**service, *people))
            .collect();
        assert_eq!(figures, [("A", 4), ("A", 6), ("B", 5)], "{grid}");
    }
}

#[test]
fn people_leave_and_holidays() {
    let staff = import("Name,Team,FTE,Days\nAda,A,80%,\nBo,A,,mon-wed");
    assert_eq!(
        staff
            .people
            .values()
            .map(|person| person.first_contract.fte)
            .collect::<Vec<_>>(),
        [0.8, 0.6]
    );
    let (away, _) = import_into(
        &staff,
        "name,from,to\nADA,2025-03-03,2025-03-07",
        &ImportOptions::default(),
    )
    .unwrap();
    assert!(
        away.on_leave(&"Ada".into(), date("2025-03-07"))
            && !away.on_leave(&"Ada".into(), date("2025-03-08"))
    );
    assert_refused(
        "name,from,to\nCy,2025-03-03,2025-03-07",
        &["line 2", "Cy", "staff list"],
    );
    assert_refused("name,service\nAda,A\nada,B", &["line 3", "also on line 2"]);
    assert_eq!(
        import("date,holiday\n2025-05-17,Constitution Day\n2025-12-26,")
            .holidays
            .len(),
        2
    );
}
