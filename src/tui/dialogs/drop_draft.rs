//! The question before a kept draft is dropped.

use super::Notice;
use crate::department::Result;
use crate::error::refuse;
use crate::model::Month;
use crate::tui::context::Context;
use crate::tui::refusal::UiRefusal;

pub fn drop_kept_draft(month: Month, context: &mut Context) -> Result<()> {
    let seen = context.state.clone();
    if !seen.publishing().has_kept_draft(month) {
        refuse!(UiRefusal::NoKeptDraft);
    }
    let effect = "Wishes, pins and leave stay. Anyone's other days may move, so read the month again afterwards.";
    let question = Notice::text(format!("Solve {} afresh?", month.name()), [effect]);
    context.open(question.confirming(move |context| {
        context.propose_later(seen, move |now| Ok(now.publishing().start_afresh(month)));
    }));
    Ok(())
}
