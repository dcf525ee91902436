//! Users' text: cleaned when it comes in, compared without case, and harmless when it goes out.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

fn is_unsafe(c: char) -> bool {
    c.is_control()
        || is_direction_mark(c)
        || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}')
}

fn is_direction_mark(c: char) -> bool {
    matches!(c, '\u{200e}' | '\u{200f}' | '\u{61c}')
}

/// A name as it is stored: composed, on one line, with single spaces and no invisible marks.
pub fn clean(text: &str) -> String {
    let is_invisible = |c| is_direction_mark(c) || matches!(c, '\u{feff}' | '\u{200b}' | '\u{ad}');
    let visible = text.nfc().filter(|&c| !is_invisible(c));
    let spaced: String = visible
        .map(|c| if is_unsafe(c) { ' ' } else { c })
        .collect();
    spaced.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// What two spellings of one name have in common, whatever their case, their letters' width or a
/// closing full stop.
pub fn fold(text: &str) -> String {
    clean(text)
        .trim_end_matches('.')
        .nfkc()
        .collect::<String>()
        .to_uppercase()
        .to_lowercase()
}

pub fn find<'a, T: AsRef<str>>(
    names: impl IntoIterator<Item = &'a T>,
    typed: &str,
) -> Option<&'a T> {
    let wanted = fold(typed);
    names.into_iter().find(|name| fold(name.as_ref()) == wanted)
}

/// The one of `names` that is a single typo from `typed`: a letter added, dropped or changed, or
/// two exchanged. Names that differ in a number are different.
pub fn find_similar<'a, T: AsRef<str>>(
    names: impl IntoIterator<Item = &'a T>,
    typed: &str,
) -> Option<&'a T> {
    let wanted = fold(typed);
    let digits = |text: &str| String::from_iter(text.chars().filter(char::is_ascii_digit));
    names.into_iter().find(|name| {
        let name = fold(name.as_ref());
        strsim::osa_distance(&name, &wanted) == 1 && digits(&name) == digits(&wanted)
    })
}

/// `text` with everything that could control a terminal replaced, apart from line breaks.
pub fn printable(text: &str) -> Cow<'_, str> {
    let harmful = |c: char| c != '\n' && is_unsafe(c);
    if text.contains(harmful) {
        text.replace(harmful, "\u{fffd}").into()
    } else {
        text.into()
    }
}

fn looks_like_formula(text: &str) -> bool {
    text.trim_start_matches('\'')
        .starts_with(['=', '+', '-', '@'])
}

/// A CSV cell that no spreadsheet runs as a formula.
pub fn escape_formula(text: &str) -> String {
    if looks_like_formula(text) {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

pub fn unescape_formula(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| looks_like_formula(rest))
        .unwrap_or(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_one_name_fold_together() {
        assert_eq!(fold(" Pe\u{301}diatrie\u{a0} A\n"), fold("PÉDIATRIE a"));
        assert_eq!(fold("Gefäß"), fold("GEFÄSS"));
        assert_eq!(fold("Ｏｒｔｈｏ."), fold("Ortho"));
    }

    #[test]
    fn one_typo_is_near_and_another_number_is_not() {
        let names = ["Amber Auk", "Locum 1"];
        for typed in ["amber auck", "Ambre Auk", "Amber Ak"] {
            assert_eq!(find_similar(&names, typed), Some(&"Amber Auk"));
        }
        for typed in ["Amber Auk", "Amber Owl", "Locum 2"] {
            assert_eq!(find_similar(&names, typed), None);
        }
    }

    #[test]
    fn escapes_do_not_survive() {
        assert_eq!(clean("a\x1b[2Jb\u{202e}"), "a [2Jb");
        assert_eq!(clean("12\u{61c}-3"), "12-3");
        assert_eq!(printable("12\u{61c}-3"), "12\u{fffd}-3");
        assert_eq!(printable("a\x07\nb"), "a\u{fffd}\nb");
    }

    #[test]
    fn defusing_is_reversible() {
        for name in ["=1+1", "'=1+1", "'quoted", "-", "plain"] {
            assert!(!escape_formula(name).starts_with(['=', '-']));
            assert_eq!(unescape_formula(&escape_formula(name)), name);
        }
    }
}
