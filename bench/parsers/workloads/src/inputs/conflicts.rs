//! Seeded programs for the GLR grammar with local conflicts, in blocks of blocks so that no tree is deep.

use super::Writer;

/// A program at least `size` bytes long. Only an `ambiguous` one has statements like `a * b;`.
pub fn conflicts(size: usize, ambiguous: bool) -> String {
    let mut writer = Writer::default();
    while writer.text.len() < size {
        block(&mut writer, 2, ambiguous);
    }
    writer.text
}

/// Statements with one to three factors, of which each has a conflict that two tokens decide.
pub fn two_tokens(size: usize) -> String {
    let mut writer = Writer::default();
    while writer.text.len() < size {
        match writer.random.u32(..4) {
            0 => writer.push("(").word().push(") += "),
            1 => writer.push("(").word().push(") + "),
            2 => writer.word().push(": "),
            _ => writer.word().push(" := "),
        };
        for _ in 0..writer.random.u32(..3) {
            writer.word().push(" * ");
        }
        writer.word().push(";\n");
    }
    writer.text
}

fn block(writer: &mut Writer, depth: usize, ambiguous: bool) {
    writer.push("{\n");
    for _ in 0..10 {
        match depth {
            0 => statement(writer, ambiguous),
            _ => block(writer, depth - 1, ambiguous),
        }
    }
    writer.push("}\n");
}

fn statement(writer: &mut Writer, ambiguous: bool) {
    match writer.random.u32(..10) {
        0 if ambiguous => writer.word().push(" * ").word(),
        0..2 => expression(writer.word().push(" * ").word().push(" = "), 2),
        2 => sum(writer.word().push(" * ").word().push(" + "), 2),
        3..5 => list(writer.word(), |writer| expression(writer, 1)),
        _ => expression(writer.word().push(" = "), 2),
    }
    .push(";\n");
}

fn expression(writer: &mut Writer, depth: usize) -> &mut Writer {
    if writer.one_in(10) {
        list(writer, Writer::word).push(" => ");
    }
    sum(writer, depth)
}

fn sum(writer: &mut Writer, depth: usize) -> &mut Writer {
    for _ in 0..writer.random.usize(..=depth) {
        atom(writer, depth).pick(&[" + ", " * "]);
    }
    atom(writer, depth)
}

fn atom(writer: &mut Writer, depth: usize) -> &mut Writer {
    match writer.random.u32(..if depth > 0 { 10 } else { 7 }) {
        0..5 => writer.word(),
        5..7 => writer.integer(),
        7 => list(writer, |writer| expression(writer, depth - 1)),
        _ => list(writer.word(), |writer| expression(writer, depth - 1)),
    }
}

fn list(writer: &mut Writer, item: impl Fn(&mut Writer) -> &mut Writer) -> &mut Writer {
    item(writer.push("("));
    for _ in 0..writer.random.u32(..3) {
        item(writer.push(", "));
    }
    writer.push(")")
}
