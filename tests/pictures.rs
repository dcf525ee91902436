//! Draws the real dashboard, on the simulated sample, as the SVG files in `assets/`.

#[allow(dead_code, reason = "the tests use the rest")]
mod support;

use std::time::Duration;

use support::terminal::Terminal;
use support::{Desk, in_project};
use vt100::{Cell, Color, Screen};

/// A cell's width and height, and the margin, in pixels.
const CELL: (f64, f64) = (9.0, 19.0);
const MARGIN: f64 = 14.0;
const INK: &str = "#d6d9de";
const PAPER: &str = "#16181d";

fn main() {
    for (name, size, keys, words) in [
        (
            "month",
            (132, 40),
            "jle11/2\tTwo surgeons away\r",
            "1 override",
        ),
        (
            "call-in",
            (80, 24),
            "252\t5\t150\t15\t31\t3\t18:30\x1b[A\x1b[A",
            "from Pediatric to General",
        ),
        ("revise", (140, 30), "vjjjj", "How it is filling"),
        ("statement", (104, 24), "$l", "Wknd and Hols"),
        ("what-if", (140, 45), "3600", "◆ trial"),
        ("people", (120, 34), "7", "Owed"),
        ("costs", (104, 30), "4", "Your past calls"),
    ] {
        let desk = Desk::empty();
        let mut terminal = Terminal::open(&desk, &[], size);
        terminal
            .shows("January 2027 · ")
            .press(keys)
            .shows(words)
            .drain(Duration::from_millis(500));
        std::fs::write(
            in_project(&format!("assets/{name}.svg")),
            picture(terminal.parser.screen(), size),
        )
        .unwrap();
    }
}

fn picture(screen: &Screen, (columns, rows): (u16, u16)) -> String {
    let width = f64::from(columns) * CELL.0 + 2.0 * MARGIN;
    let height = f64::from(rows) * CELL.1 + 2.0 * MARGIN;
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' font-size='15' \
         font-family='DejaVu Sans Mono,Menlo,Consolas,monospace'>\n<title>Callboard, on simulated data</title>\n\
         <rect width='100%' height='100%' rx='8' fill='{PAPER}'/>\n"
    );
    for row in 0..rows {
        let cells: Vec<&Cell> = (0..columns)
            .filter_map(|column| screen.cell(row, column))
            .collect();
        let style = |cell: &Cell| {
            (
                cell.fgcolor(),
                cell.bold(),
                cell.inverse(),
                cell.underline(),
                shape(cell),
                cell.contents().trim().is_empty(),
            )
        };
        let mut x = MARGIN;
        for run in cells.chunk_by(|one, next| style(one) == style(next)) {
            svg += &draw_run(run, x, MARGIN + f64::from(row) * CELL.1);
            x += run.len() as f64 * CELL.0;
        }
        svg.push('\n');
    }
    svg + "</svg>\n"
}

fn draw_run(run: &[&Cell], x: f64, y: f64) -> String {
    let first = run[0];
    let width = run.len() as f64 * CELL.0;
    let colour = colour(run[0].fgcolor());
    let block = |[inset, top, height]: [f64; 3]| {
        let x = x + inset;
        let y = y + top;
        let width = width - 2.0 * inset;
        format!(
            "<rect x='{x}' y='{y}' width='{width}' height='{height}' fill='{colour}' shape-rendering='crispEdges'/>"
        )
    };
    let marks = [
        first.inverse().then_some([0.0, 0.0, CELL.1]),
        first.underline().then_some([0.0, 17.0, 1.0]),
        shape(first),
    ];
    let mut svg: String = marks.into_iter().flatten().map(block).collect();
    let text: String = run.iter().map(|cell| cell.contents()).collect();
    if shape(first).is_none() && !text.trim().is_empty() {
        let fill = if first.inverse() { PAPER } else { &colour };
        let weight = if first.bold() { 700 } else { 400 };
        let y = y + 14.0;
        let text = quick_xml::escape::escape(&text);
        svg += &format!(
            "<text x='{x}' y='{y}' textLength='{width}' fill='{fill}' font-weight='{weight}'>{text}</text>"
        );
    }
    svg
}

/// The inset, top and height of a block or a rule. These are drawn, so that they join up in any
/// font.
fn shape(cell: &Cell) -> Option<[f64; 3]> {
    match cell.contents().chars().next()? {
        block @ '▁'..='█' => {
            let height = CELL.1 * f64::from(u32::from(block) - u32::from('▀')) / 8.0;
            Some([0.0, CELL.1 - height, height])
        }
        '─' => Some([0.0, 9.0, 1.0]),
        '│' => Some([4.0, 0.0, CELL.1]),
        '┃' => Some([3.0, 0.0, CELL.1]),
        _ => None,
    }
}

/// The xterm palette's cube and greys, which are all that the theme uses.
fn colour(colour: Color) -> String {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match colour {
        Color::Idx(grey @ 232..) => [8 + 10 * (grey - 232); 3],
        Color::Idx(cube @ 16..) => [36, 6, 1].map(|digit| level((cube - 16) / digit % 6)),
        _ => return INK.to_owned(),
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}
