//! The keywords that can come at the cursor.
//!
//! Each is typed into a copy of the tree, so modes, layout and soft keywords all have their say.

use super::{Query, places};
use crate::query::{Answer, lacking};
use serde_json::json;

pub fn keywords(&Query { parameters, language, tree, .. }: &Query) -> Answer {
    const KEYWORD: u8 = 14;
    let cursor = places::offset(tree, &parameters["position"]).ok_or(lacking("position"))?;
    let before = &tree.text()[..cursor];
    let word = before.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_').len();
    let (mut trial, mut items) = (tree.clone(), Vec::new());
    let mut intact = cursor;
    for (name, keyword) in &language.spellings {
        // A keyword may begin before the word, as `#include` does.
        let is_begun_at = |&start: &usize| {
            let typed = before.get(start..).zip(keyword.get(..cursor - start));
            typed.is_some_and(|(typed, beginning)| typed.eq_ignore_ascii_case(beginning))
        };
        let start = (cursor.saturating_sub(keyword.len())..=word).find(is_begun_at);
        let Some(start) = start.filter(|_| keyword.contains(char::is_alphabetic)) else { continue };
        intact = intact.min(start);
        trial.edit(intact..trial.text().len(), &format!("{}{keyword} ", &before[intact..start]));
        let end = start + keyword.len();
        let is_refused = trial.errors().any(|error| {
            let span = error.span();
            span.start < end && (span.start == start || span.end > start)
        });
        // The repair of the text's early end may leave it out.
        let is_read =
            trial.token_at(start).is_some_and(|it| it.is_error() || it.kind().name() == name);
        if is_read && !is_refused {
            let edit =
                json!({ "range": places::range(tree, &(start..cursor)), "newText": keyword });
            items.push(json!({ "label": keyword, "kind": KEYWORD, "textEdit": edit }));
        }
    }
    // Only those that begin with what is typed were tried.
    Ok(json!({ "isIncomplete": word < cursor, "items": items }))
}
