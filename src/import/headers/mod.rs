//! What a header proposes, by its words. Whether the column's values agree is for
//! [`understand`](super::understand) to say.

mod lexicon;
mod patterns;
mod phrase;
mod times;

pub use lexicon::Word;
pub use patterns::{PLAIN, Strength, VAGUE};
pub use phrase::{HeaderPhrase, splits};
pub use times::{CaseStage, StartOrEnd, TimeFamily, TimeHeader, TimeKind};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::choices::Unit;
    use crate::import::field::Field;

    fn sure_fields(header: &str) -> Vec<Field> {
        let phrase = HeaderPhrase::of(header);
        let is_sure = |&field: &Field| {
            phrase
                .proposes(field)
                .is_some_and(|proposed| proposed.is_sure)
        };
        Field::all().filter(is_sure).collect()
    }

    #[test]
    fn a_header_is_read_by_its_words_however_they_are_joined() {
        for (headers, field, unit) in [
            (
                "SURGERY_DATE|procDate|D.O.S.|Date (dd/mm/yyyy)",
                Field::Date,
                None,
            ),
            (
                "TOTAL_TIME_NEEDED|bkd dur|scheddur|EstCaseLen",
                Field::Booked,
                None,
            ),
            (
                "Booked Time (min)|est_mins|minutesplanned",
                Field::Booked,
                Some(Unit::Minutes),
            ),
            (
                "Hours worked|actualHours|ACT_HRS",
                Field::Actual,
                Some(Unit::Hours),
            ),
            (
                "MINUTES_IN_OR|Room (min)|anes_min",
                Field::Actual,
                Some(Unit::Minutes),
            ),
            (" On-Call  List |oncall", Field::OnCall, None),
            ("ADD_ON_IND|IsEmergency", Field::Urgent, None),
        ] {
            for header in headers.split('|') {
                assert!(sure_fields(header).contains(&field), "{header}");
                assert_eq!(HeaderPhrase::of(header).unit(), unit, "{header}");
            }
        }
    }

    #[test]
    fn one_word_of_something_else_spoils_a_header() {
        let decoys = "Birth Date|Patient Name|PACU minutes|Scheduled turnover min|expected_cost|\
                      Minor|Tourniquet Duration|Surgeon|";
        for header in decoys.split('|') {
            assert_eq!(sure_fields(header), [], "{header}");
        }
    }

    #[test]
    fn a_time_has_a_side_and_a_stage() {
        for (header, side, stage) in [
            ("IN_OR_DTTM", StartOrEnd::Start, CaseStage::Room),
            ("Arive at theatre", StartOrEnd::Start, CaseStage::Room),
            ("Depart from OR", StartOrEnd::End, CaseStage::Room),
            ("an_stop_datetime", StartOrEnd::End, CaseStage::Anesthesia),
            ("Knife to skin", StartOrEnd::Start, CaseStage::Surgery),
            ("Time Out", StartOrEnd::End, CaseStage::InAndOut),
        ] {
            let time = TimeHeader::of(&HeaderPhrase::of(header)).unwrap();
            assert_eq!((time.side, time.family.stage), (side, stage), "{header}");
        }
        assert!(TimeHeader::of(&HeaderPhrase::of("PACU In")).is_none());
    }
}
