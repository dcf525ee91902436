//! Stand-ins for the symbols that a console's font may lack. All are in WGL4, the set that the
//! classic Windows fonts share.

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;

/// The low byte of each has a bit for each dot.
const BRAILLE: RangeInclusive<char> = '\u{2800}'..='\u{28ff}';

pub fn simplify(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if let Some(plain) = cell.symbol().chars().next().and_then(fallback) {
            cell.set_char(plain);
        }
    }
}

fn fallback(symbol: char) -> Option<char> {
    Some(match symbol {
        _ if BRAILLE.contains(&symbol) => match (symbol as u8).count_ones() {
            0 => ' ',
            1 | 2 => '·',
            _ => '•',
        },
        '▁' | '▂' => '_',
        '▃' | '▅' | '▆' => '▄',
        '▇' => '█',
        '┃' => '║',
        '━' => '═',
        '╭' => '┌',
        '╮' => '┐',
        '╰' => '└',
        '╯' => '┘',
        '✓' => '√',
        '◆' => '♦',
        _ => return None,
    })
}
