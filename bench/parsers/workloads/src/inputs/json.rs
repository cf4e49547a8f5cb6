//! JSON records: half of them indented and half compact, with some escapes and non-ASCII text.

use super::Writer;

const DEEPEST: usize = 5;

/// An array of objects, at least `size` bytes long.
pub fn json(size: usize) -> String {
    let mut writer = Writer::default();
    writer.push("[");
    loop {
        let indented = writer.one_in(2);
        object(writer.new_line(1), 1, indented);
        if writer.text.len() >= size {
            return writer.text + "\n]\n";
        }
        writer.push(",");
    }
}

fn value(writer: &mut Writer, depth: usize, indented: bool) {
    match writer.random.u32(..if depth < DEEPEST { 20 } else { 16 }) {
        0..7 => string(writer),
        7..11 => _ = writer.integer(),
        11..14 => _ = writer.pick(&["", "-"]).integer().push(".").integer().pick(&["", "", "e-3"]),
        14..16 => _ = writer.pick(&["true", "false", "null"]),
        16..18 => sequence(writer, ["[", "]"], depth, indented, value),
        _ => object(writer, depth, indented),
    }
}

fn object(writer: &mut Writer, depth: usize, indented: bool) {
    sequence(writer, ["{", "}"], depth, indented, |writer, depth, indented| {
        writer.push("\"").word().push(if indented { "\": " } else { "\":" });
        value(writer, depth, indented);
    });
}

fn sequence(
    writer: &mut Writer,
    [open, close]: [&str; 2],
    depth: usize,
    indented: bool,
    item: fn(&mut Writer, usize, bool),
) {
    writer.push(open);
    for index in 0..writer.random.u32(..10) {
        writer.push(if index > 0 { "," } else { "" });
        if indented {
            writer.new_line(depth + 1);
        }
        item(writer, depth + 1, indented);
    }
    if indented {
        writer.new_line(depth);
    }
    writer.push(close);
}

fn string(writer: &mut Writer) {
    writer.push("\"").word();
    let most = if writer.one_in(8) { 20 } else { 3 };
    for _ in 0..writer.random.u32(..most) {
        if writer.one_in(12) {
            writer.pick(&["\\n", "\\\"", "\\u00e9", "é", "語"]);
        }
        writer.push(" ").word();
    }
    writer.push("\"");
}
