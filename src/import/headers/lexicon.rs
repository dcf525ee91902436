//! The words that headers are made of, with their usual abbreviations.

use std::collections::HashMap;
use std::sync::LazyLock;

use strum::VariantArray;

/// Declares each word with its spellings, in small letters and set off by spaces.
macro_rules! words {
    ($($(#[$doc:meta])* $word:ident: $spellings:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray)]
        pub enum Word {
            $($(#[$doc])* $word,)*
        }

        impl Word {
            fn spellings(self) -> &'static str {
                match self {
                    $(Self::$word => $spellings,)*
                }
            }
        }
    };
}

words! {
    // When, and for how long.
    Date: "date dates dt dte dos datum dato fecha data",
    Day: "day",
    Days: "days",
    Weekday: "weekday weekdays dow wochentag",
    Week: "week wk",
    Weekends: "weekend weekends",
    Month: "month mth",
    Year: "year yr",
    Time: "time times tm dttm dtm timestamp ts instant zeit uhrzeit",
    Duration: "duration dur durn length len elapsed dauer",
    Hours: "hours hour hrs hr h hhmm hmm",
    Minutes: "minutes minute mins min",
    Seconds: "seconds secs sec",

    // Planned, or as it went.
    Booked: "booked bkd book booking bookings",
    Scheduled: "scheduled schedule sched schd sch planned plan plnd",
    Estimated: "estimated estimate est expected exp predicted pred projected proj needed \
                allotted allocated",
    Actual: "actual actuals act actl performed",
    Worked: "worked used",
    Posted: "posted",

    Start: "start starts started starting strt begin begins beginning began beginn",
    End: "end ends ended ending stop stopped finish finishes finished ende",
    In: "in into",
    Out: "out",
    Arrive: "arrive arrived arrival enter entered entry",
    Depart: "depart departed departure exit",
    From: "from von",
    To: "to",
    Until: "until till through thru bis",
    First: "first given forename fname vorname",
    Last: "last family surname lname nachname",
    Exclusive: "exclusive excl",
    Return: "return returns returning back resume resumes",

    // The stages of a case.
    Anesthesia: "anesthesia anaesthesia anesthetic anaesthetic anesth anaesth anes anaes an",
    Room: "room rm or ot theatre theater suite operating saal",
    Wheels: "wheels wheel",
    Surgery: "surgery surg surgical operation op",
    Procedure: "procedure proc",
    Incision: "incision cut knife",
    Closure: "closure close closed closing",

    // Cases.
    Case: "case log",
    Encounter: "encounter enc csn visit",
    Patient: "patient pat pt mrn",
    Clinical: "surgeon cpt diagnosis icd asa",
    Urgent: "urgent urgency emergency emergent emerg",
    Add: "add",
    Priority: "priority",
    Cancelled: "cancelled canceled cancel cancellation canc cxl",
    Status: "status stat outcome",
    Site: "site location loc facility campus hospital building",

    // Services and their days.
    Service: "service services svc serv srvc",
    Team: "team",
    Specialty: "specialty speciality spec",
    Division: "division section",
    Department: "department dept",
    Regular: "regular regulars",
    Duty: "duty",
    Call: "call",
    Called: "called calls ins",
    List: "list",
    Standby: "standby listed",
    Recommended: "recommended",
    Available: "available availability avail",
    Rooms: "rooms ors theatres theaters",
    Running: "running open use",
    Ahead: "ahead before",
    AsOf: "as snapshot",
    Forecast: "forecast",
    Holiday: "holiday holidays feiertag",
    Public: "public bank",
    Region: "region regions country countries province county counties canton territory",
    State: "state states",

    // People.
    Name: "name nm",
    Person: "doctor physician anesthesiologist anaesthetist anesthetist provider person employee \
             emp empl member clinician consultant attendee",
    Staff: "staff doctors people",
    Fte: "fte wte",
    Full: "full",
    Share: "share",
    Work: "work working fixed calendar",
    Contract: "contract contracted employment",
    Hired: "hired hire joined joining",
    Left: "leaving left termination terminated term separation",
    Active: "active employed current enabled",
    Inactive: "inactive archived retired deleted",
    Also: "also",
    Second: "second secondary other",
    Shifts: "shifts",
    Max: "max maximum",
    Valid: "valid effective",
    Role: "role",
    Wish: "wish wishes preference",

    // Leave.
    Leave: "leave absence absent vacation pto off away",
    Task: "task assignment activity shift",
    Request: "request requested",
    Approval: "approval appr approved granted decision",
    Type: "type kind category class",
    Reason: "reason description desc",
    Subject: "subject summary title event occasion",
    Note: "note notes comment comments remark remarks details",
    Repeat: "repeat repeats repeating recurrence recurring recurs frequency pattern",
    All: "all whole",
    Half: "half portion session part partial ampm",

    // What may go with any of those.
    On: "on",
    Total: "total totals tot sum",
    Number: "number num nbr no nr id key ref",
    Code: "code cd",
    Count: "count",
    Flag: "flag ind indicator yn",
    /// Says nothing, and is dropped.
    Filler: "of the for at per a is can works line primary home display equivalent skin local \
             utc daily clinical",
    /// Shows that a column is about something that Callboard does not read.
    Foreign: "birth dob age created modified updated printed report run export admission admit \
              discharge pacu preop postop recovery holding turnover turnaround setup cleanup prep \
              delay wait waiting stay overtime idle cost fee pay variance diff difference average \
              avg mean median percent pct cases patients minor major index check sign block \
              submitted by approver cover covering manager supervisor email phone \
              balance remaining order",
}

static WORDS: LazyLock<HashMap<&str, Word>> = LazyLock::new(|| {
    let spelled = |&word: &Word| word.spellings().split(' ').map(move |text| (text, word));
    Word::VARIANTS.iter().flat_map(spelled).collect()
});

/// In bytes. No run of known words in a header is longer.
const LONGEST_RUN: usize = 40;
/// A shorter word is one typo from too many others.
const SHORTEST_WITH_A_SLIP: usize = 5;

/// The fewest words that spell `run`, such as `sched` and `dur` for `scheddur`.
pub fn words_in(run: &str) -> Option<Vec<Word>> {
    if run.len() > LONGEST_RUN {
        return None;
    }
    // For each length, the fewest words that spell so much of it.
    let mut spelled: Vec<Option<Vec<Word>>> = vec![None; run.len() + 1];
    spelled[0] = Some(Vec::new());
    for end in 1..=run.len() {
        let ways = (0..end).filter_map(|start| {
            let before = spelled[start].as_ref()?;
            let word = WORDS.get(run.get(start..end)?)?;
            Some([&before[..], &[*word]].concat())
        });
        spelled[end] = ways.min_by_key(Vec::len);
    }
    spelled.pop().flatten()
}

/// The word that `text` spells with a doubled letter left single, or a single one doubled.
pub fn misspelt(text: &str) -> Option<Word> {
    if !(SHORTEST_WITH_A_SLIP..=LONGEST_RUN).contains(&text.len()) {
        return None;
    }
    text.char_indices().find_map(|(index, letter)| {
        let (before, from_here) = text.split_at(index);
        let doubled = format!("{before}{letter}{from_here}");
        let single = before
            .strip_suffix(letter)
            .map(|rest| format!("{rest}{from_here}"));
        let mut spellings = [doubled].into_iter().chain(single);
        spellings.find_map(|spelling| WORDS.get(&*spelling).copied())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_spelling_means_two_things() {
        for &word in Word::VARIANTS {
            for spelling in word.spellings().split(' ') {
                assert_eq!(WORDS[spelling], word, "{spelling}");
            }
        }
    }
}
