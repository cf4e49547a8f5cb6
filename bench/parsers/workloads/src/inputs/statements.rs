//! Programs of the statement language: indented blocks, a few comments and every operator.

use super::Writer;

const DEEPEST: usize = 3;

/// The arithmetic ones come twice, being the commonest in real programs.
const OPERATORS: [&str; 22] = [
    "||", "&&", "|", "^", "&", "==", "!=", "<", "<=", ">", ">=", "<<", ">>", "+", "-", "*", "/",
    "%", "+", "-", "*", "/",
];

/// A program at least `size` bytes long.
pub fn statements(size: usize) -> String {
    let mut writer = Writer::default();
    while writer.text.len() < size {
        statement(&mut writer, 0);
    }
    writer.text + "\n"
}

fn statement(writer: &mut Writer, depth: usize) {
    if writer.one_in(12) {
        writer.new_line(depth).push("// the ").word().push(" of each ").word();
    }
    writer.new_line(depth);
    match writer.random.u32(..if depth < DEEPEST { 10 } else { 7 }) {
        0..4 => expression(writer.push("let ").word().push(" = "), 0).push(";"),
        4..6 => call(writer, 0).push(";"),
        6 => expression(writer.push("return "), 0).push(";"),
        7 => block(expression(writer.push("while "), 0), depth),
        8 => block(expression(writer.push("if "), 0), depth),
        _ => block(block(expression(writer.push("if "), 0), depth).push(" else"), depth),
    };
}

fn block(writer: &mut Writer, depth: usize) -> &mut Writer {
    writer.push(" {");
    for _ in 0..writer.random.u32(1..5) {
        statement(writer, depth + 1);
    }
    writer.new_line(depth).push("}")
}

fn expression(writer: &mut Writer, depth: usize) -> &mut Writer {
    for _ in 0..writer.random.usize(..=DEEPEST - depth) {
        operand(writer, depth).push(" ").pick(&OPERATORS).push(" ");
    }
    operand(writer, depth)
}

fn operand(writer: &mut Writer, depth: usize) -> &mut Writer {
    match writer.random.u32(..if depth < DEEPEST { 16 } else { 12 }) {
        0..7 => writer.word(),
        7..11 => writer.integer(),
        11 => operand(writer.pick(&["-", "!"]), depth),
        12..14 => expression(writer.push("("), depth + 1).push(")"),
        _ => call(writer, depth),
    }
}

fn call(writer: &mut Writer, depth: usize) -> &mut Writer {
    writer.word().push("(");
    for index in 0..writer.random.u32(..4) {
        expression(writer.push(if index > 0 { ", " } else { "" }), depth + 1);
    }
    writer.push(")")
}
