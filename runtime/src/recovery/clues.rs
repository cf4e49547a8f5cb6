//! What the look of a line says about where a token is missing, where the grammar allows several
//! places. People lay out all languages much alike.

use super::indentation::{LONGEST_LINE, indentation_at};
use super::sites::Site;
use crate::layout::lines::{first_break, is_break};
use core::cmp::Ordering;

const COMPARISONS: [&str; 7] = ["==", "!=", "~=", "<", ">", "<=", ">="];
const CONNECTIVES: [&str; 4] = ["&&", "||", "and", "or"];

impl Site {
    /// If it is just after the last token of its line: how the next line is indented beside that.
    pub fn next_line(&self, input: &[u8]) -> Option<Ordering> {
        let (end, next) = (self.walk.text_end, self.next);
        let is_text = input[next.start..next.end].iter().any(|byte| !byte.is_ascii_whitespace());
        let gap = end..if is_text { next.start } else { next.end };
        if end != self.walk.last_end || next.start < next.end && first_break(input, gap).is_none() {
            return None;
        }
        let near = &input[..input.len().min(end + LONGEST_LINE)];
        let line = first_break(near, end..near.len()).map_or(near.len(), |it| it.end);
        let text = near.len() - near[line..].trim_ascii_start().len();
        Some(indentation_at(input, text).cmp(&indentation_at(input, end)))
    }

    /// How much speaks for a closing bracket here, within a line: from 0 to 3.
    pub fn wants_closer(&self, input: &[u8]) -> u32 {
        let (end, next) = (self.walk.text_end, self.next);
        let (Some(last), Some(gap)) = (input[..end].last(), input.get(end..next.start)) else {
            return 0;
        };
        let (text, rest) = (&input[next.start..next.end], &input[next.end..]);
        let is_one_of = |all: &[&str]| all.iter().any(|each| each.as_bytes() == text);
        let opener = open_bracket(&input[..end]);
        let is_call = opener.is_some_and(|at| at > 0 && !b" \t([".contains(&input[at - 1]));
        match gap {
            // A space where there seldom is one.
            b" " if b"([".contains(last) || is_one_of(&[",", ";", ")"]) => 3,
            b"  " => 3,
            // The next line is not lined up with this bracket, but with one further out.
            b"" if text == b"," && rest.first().is_some_and(is_break) => {
                let outer = opener.and_then(|at| open_bracket(&input[..at]));
                let below =
                    rest.iter().skip_while(|byte| is_break(byte)).take_while(|&&byte| byte == b' ');
                3 * u32::from(outer.is_some_and(|at| column(&input[..=at]) == below.count()))
            }
            // A test is seldom an argument.
            _ if is_call && is_one_of(&COMPARISONS) => 3 - u32::from(b")]".contains(last)),
            _ if is_call && is_one_of(&CONNECTIVES) => 2,
            _ => 0,
        }
    }
}

/// The innermost bracket that is open at the end of `text`, and on its last line.
fn open_bracket(text: &[u8]) -> Option<usize> {
    let mut open = 0;
    (text.len() - column(text)..text.len()).rev().find(|&at| {
        open += i32::from(b"([{".contains(&text[at])) - i32::from(b")]}".contains(&text[at]));
        open > 0
    })
}

fn column(text: &[u8]) -> usize {
    text.iter().rev().take(LONGEST_LINE).take_while(|byte| !is_break(byte)).count()
}
