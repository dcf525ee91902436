//! The words that columns of statuses, reasons and tasks are known to hold. Any other is asked
//! about.

use super::cell::Cell;
use super::choices::WordMeaning;
use crate::model::{Role, text};

// Whole cells, with bars between them.
const YES: &str = "y|yes|true|t|1|1.0|x|ja|j|oui|si|wahr|vrai";
const NO: &str = "n|no|false|f|0|0.0|none|nein|nei|non|falsch|faux";

const URGENT: &str = "urgent|emergency|emergent|emerg|add on|addon|acute|stat|immediate|\
    unplanned|unscheduled|non elective|trauma|salvage";
const ELECTIVE: &str =
    "elective|scheduled|routine|planned|non urgent|non emergent|normal|standard|booked";
const CANCELLED: &str = "cancelled|canceled|cancel|cancellation|cxl|no show|dna|did not attend|\
    not performed|not done";
/// With those that tell of the patient's stay, and so of no cancellation.
const KEPT: &str = "completed|complete|done|performed|finished|scheduled|booked|confirmed|\
    planned|in progress|arrived|posted|signed|final|finalized|closed|active|discharged|admitted|\
    inpatient|outpatient|day case|ambulatory|on time|delayed|late";

const GRANTED: &str = "approved|granted|confirmed|accepted|authorised|authorized|taken|booked|\
    active|completed|scheduled|ok|genehmigt";
const DECLINED: &str = "declined|denied|rejected|refused|cancelled|canceled|withdrawn|revoked|\
    deleted|void|voided|not approved|abgelehnt|storniert";
const EMPLOYED: &str = "active|current|employed|permanent|full time|part time|locum|temporary|\
    per diem|contract|fixed term|attending|consultant|aktiv";
const LEFT: &str = "inactive|not active|terminated|left|leaver|resigned|retired|former|\
    separated|deceased|inaktiv";

const HOLIDAY: &str = "public holiday|national holiday|federal holiday|bank holiday|\
    statutory holiday|holiday|public|national|federal|bank|statutory|closed|closure";
const EVERYWHERE: &str = "all|national|nationwide|federal|everywhere";

/// How a staff list begins the name of a position that nobody holds.
const VACANT: &str = "vacant|vacancy|unfilled|unassigned|open position|open post|tba|tbc|tbd|tbh|\
    to be advised|to be announced|to be appointed|to be confirmed|to be determined|to be hired";

// Words within a cell.
const AWAY_WORDS: &str = "leave|vacation|vacations|vac|annual|holiday|holidays|pto|sick|sickness|\
    ill|illness|study|conference|course|cme|cpd|maternity|paternity|parental|bereavement|\
    compassionate|sabbatical|jury|absent|absence|away|unavailable|fmla|loa|toil|lieu|ooo|\
    out of office|time off|not available|al|a l|sl|s l|ml|urlaub|krank";
/// As in "holiday call" or "vacation cover".
const COVER_WORDS: &str = "call|shift|cover|covering";
/// As in "paid time off" or "half day of leave".
const HARMLESS_WORDS: &str = "day|days|paid|unpaid|approved|of|in|on|time|off|out|office|not|\
    available|a|l|s|half|am|pm|morning|afternoon|full|personal|family|medical|request|duty|dr";
const WISH_WORDS: &str = "would like|prefer|prefers|preferred|wish|wishes|if possible";
const DEMAND_WORDS: &str = "no call|no calls|no on call|not on call|no night|no nights|no weekend|\
    no weekends|must work|will work|can work|to work|available";
/// Entries of a personnel system that are no run of days away.
const BOOKKEEPING_WORDS: &str = "payout|pay out|sold|sell|bought|cash|accrual|accrued|adjustment|\
    carry over|intermittent|from home|wfh|remote";
/// A task has these alone, with numbers.
const DUTY_WORDS: &str = "call|oncall|on|duty|or|theatre|theater|day|night|nights|late|early|long|\
    evening|weekend|shift|first|second|third|1st|2nd|3rd|backup|post|icu|itu|clinic|cardiac|ob|\
    obs|main|float|work|working|list|room";
const PART_WORDS: &str = "am|pm|a m|p m|morning|afternoon|half day|half days|halfday|1 2 day|\
    part day|partial|first half|second half";
const OBSERVANCE_WORDS: &str = "observance|season|optional|restricted|not a public|working day";
const HOLIDAY_WORDS: &str = "day|holiday|holidays|closure|closed|shutdown|christmas|easter|\
    thanksgiving|new year|good friday|whit|ascension|juneteenth|eid|diwali|anniversary";

/// A cell's words in small letters, with one space between them. It is safe in any shell's quotes.
pub fn word_key(text: &str) -> String {
    let folded = text::fold(text);
    let words = folded.split(|c: char| c.is_whitespace() || c.is_ascii_punctuation() || c == '⁄');
    let key = Vec::from_iter(words.filter(|word| !word.is_empty())).join(" ");
    if key.is_empty() && !folded.is_empty() {
        // Such as `?`, which has no word to go by.
        return folded.replace(['"', '$', '`', '\\', '!', '%', '*'], "#");
    }
    key
}

pub fn yes_or_no(cell: Cell<&str>) -> Option<bool> {
    let is_among = |text: &str, words: &str| {
        let mut words = words.split('|');
        words.any(|word| text.eq_ignore_ascii_case(word))
    };
    match cell {
        Cell::Number(1.0) => Some(true),
        Cell::Number(0.0) => Some(false),
        Cell::Text(text) if is_among(text, NO) => Some(false),
        Cell::Text(text) if is_among(text, YES) => Some(true),
        _ => None,
    }
}

/// A reason may follow a status, as in "Cancelled - patient unwell", and is nobody's business here.
/// A second status is, as in "Approved - Cancelled".
pub fn status_in(text: &str) -> &str {
    // Nearly every cell ends here.
    if text.bytes().all(|byte| byte.is_ascii_alphabetic()) {
        return text;
    }
    let parts = text
        .split_once(" - ")
        .or(text.split_once([':', '(', ';', '–']));
    let Some((status, rest)) = parts.filter(|(status, _)| !status.trim().is_empty()) else {
        return text;
    };
    let rest = word_key(rest);
    let is_a_status = [URGENT, CANCELLED, GRANTED, DECLINED, LEFT]
        .iter()
        .any(|list| is_in(&rest, list));
    if is_a_status { text } else { status.trim() }
}

// Each of the following takes a `word_key`.

pub fn urgency(key: &str) -> Option<WordMeaning> {
    // As in "1 Immediate".
    let key = key.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
    one_of(
        key,
        [
            (URGENT, WordMeaning::Urgent),
            (ELECTIVE, WordMeaning::Elective),
        ],
    )
}

pub fn cancellation(key: &str) -> Option<WordMeaning> {
    if key.starts_with("cancelled ") || key.starts_with("canceled ") {
        return Some(WordMeaning::Cancelled);
    }
    one_of(
        key,
        [
            (CANCELLED, WordMeaning::Cancelled),
            (KEPT, WordMeaning::Kept),
        ],
    )
}

pub fn approval(key: &str) -> Option<WordMeaning> {
    let before_whom = key.split(" by ").next().unwrap_or(key);
    one_of(
        before_whom,
        [(GRANTED, WordMeaning::Away), (DECLINED, WordMeaning::Skip)],
    )
}

pub fn employment(key: &str) -> Option<WordMeaning> {
    one_of(
        key,
        [(EMPLOYED, WordMeaning::Active), (LEFT, WordMeaning::Left)],
    )
}

pub fn kind_of_holiday(key: &str) -> Option<WordMeaning> {
    if mentions(key, OBSERVANCE_WORDS) {
        return Some(WordMeaning::Skip);
    }
    one_of(key, [(HOLIDAY, WordMeaning::Holiday)])
}

pub fn region(key: &str) -> Option<WordMeaning> {
    one_of(key, [(EVERYWHERE, WordMeaning::Holiday)])
}

/// Of a name on a staff list, such as "Vacant 2". "Ada Quill (TBC)" is a person.
pub fn is_vacant_position(key: &str) -> bool {
    let name = key.strip_prefix("dr ").unwrap_or(key);
    let mut rests = VACANT
        .split('|')
        .filter_map(|words| name.strip_prefix(words));
    rests.any(|rest| !rest.starts_with(char::is_alphabetic))
}

pub fn does_not_count(key: &str) -> bool {
    [DECLINED, LEFT, CANCELLED, "leavers|cancellations"]
        .iter()
        .any(|list| mentions(key, list))
}

pub fn sounds_like_a_holiday(key: &str) -> bool {
    mentions(key, HOLIDAY_WORDS)
}

pub fn is_part_of_a_day(key: &str) -> bool {
    mentions(key, PART_WORDS) || key == "half"
}

pub fn is_a_whole_day(key: &str) -> bool {
    is_in(key, "full|full day|whole day|all day")
}

pub fn role(key: &str) -> Option<Role> {
    match key.replace(' ', "").as_str() {
        "onduty" | "duty" | "regular" | "d" => Some(Role::Duty),
        "oncall" | "call" | "listed" | "c" => Some(Role::Backup),
        _ => None,
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum LeaveReason {
    Known(WordMeaning),
    /// Work, a demand, or leave that did not come about.
    NoLeave,
    Unknown,
}

pub fn reason(key: &str) -> LeaveReason {
    let is_duty = |word: &str| is_in(word, DUTY_WORDS) || word.parse::<u32>().is_ok();
    let is_cover = mentions(key, AWAY_WORDS) && mentions(key, COVER_WORDS);
    let is_demand = mentions(key, DEMAND_WORDS) && !mentions(key, "not available");
    let is_wish = mentions(key, WISH_WORDS);
    if is_wish && mentions(key, "off") {
        LeaveReason::Known(WordMeaning::Off)
    } else if is_wish && mentions(key, "work") && !mentions(key, "not|no") {
        LeaveReason::Known(WordMeaning::On)
    } else if is_demand
        || is_wish
        || mentions(key, BOOKKEEPING_WORDS)
        || is_in(key, DECLINED)
        || is_cover
    {
        LeaveReason::NoLeave
    } else if mentions(key, AWAY_WORDS) {
        LeaveReason::Known(WordMeaning::Away)
    } else if key.contains(char::is_alphabetic) && key.split(' ').all(is_duty) {
        LeaveReason::NoLeave
    } else {
        LeaveReason::Unknown
    }
}

/// Whether a known reason to be away says nothing else, unlike the task "annual review".
pub fn is_plainly_away(key: &str) -> bool {
    let mut words = key.split(' ');
    words.all(|word| is_in(word, AWAY_WORDS) || is_in(word, HARMLESS_WORDS))
}

fn one_of<const N: usize>(key: &str, lists: [(&str, WordMeaning); N]) -> Option<WordMeaning> {
    let found = lists.into_iter().find(|(list, _)| is_in(key, list));
    found.map(|(_, meaning)| meaning)
}

fn is_in(key: &str, list: &str) -> bool {
    list.split('|').any(|known| known == key)
}

pub fn mentions(key: &str, list: &str) -> bool {
    let spaced = format!(" {key} ");
    list.split('|').any(|known| {
        let mut matches = spaced.match_indices(known);
        matches.any(|(start, _)| {
            spaced[..start].ends_with(' ') && spaced[start + known.len()..].starts_with(' ')
        })
    })
}
