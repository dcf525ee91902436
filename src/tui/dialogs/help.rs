use super::Notice;
use crate::tui::keys::{self, Binding, Scope};
use crate::tui::screen::Screen;

const KEYS_WIDTH: u16 = 15;
const MAX_KEYS: usize = 6;

pub fn help(screen: Screen, scope: Scope) -> Notice {
    Notice::new(format!("Help: {}", screen.title()), move |page| {
        page.text(screen.purpose()).gap();
        for binding in keys::bindings(scope) {
            page.labelled(&keys_of(binding), KEYS_WIDTH, binding.help);
        }
        page.gap()
            .note("On duty, on call and called in are the x, y and z of Rath and Rajaram (2022).");
    })
}

fn keys_of(binding: &Binding) -> String {
    let names: Vec<&str> = binding.key_names().collect();
    match names[..] {
        [first, .., last] if names.len() > MAX_KEYS => format!("{first} to {last}"),
        _ => names.join(" "),
    }
}
