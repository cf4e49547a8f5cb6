//! Queries: keywords in any case, many optional clauses, operators of several words.

#[derive(Debug, PartialEq)]
pub struct Select<'a> {
    distinct: bool,
    columns: Vec<(String, Option<&'a str>)>,
    from: Vec<String>,
    filter: Option<String>,
    groups: Option<(Vec<String>, Option<String>)>,
    order: Vec<(String, Direction)>,
    limit: Option<(u64, Option<u64>)>,
}

#[derive(Debug, Default, PartialEq)]
pub enum Direction {
    #[default]
    Up,
    Down,
}

rightmost::grammar! {
    #[ignore_case]
    grammar sql;
    use super::{Direction, Select};

    skip r"\s+";
    skip r"--.*";
    token Name = r"[a-z_][a-z0-9_]*";
    token Integer -> u64 = digits:r"[0-9]+" => digits.parse()?;
    token Text -> String = text:r"'([^']|'')*'" => text[1..text.len() - 1].replace("''", "'");

    left "OR";
    left "AND";
    right "NOT";
    nonassoc "=" "<>" "<" ">" "IS" "IN" "LIKE";
    left "+" "-";
    left "*" "/";

    pub rule script -> Vec<Select<'input>> { trailing_list<select, ";"> }

    rule select -> Select<'input> {
        "SELECT" distinct:"DISTINCT"? columns:nonempty_list<column, ",">
        from:("FROM" nonempty_list<table, ",">)?
        filter:("WHERE" expr)?
        groups:("GROUP" "BY" nonempty_list<expr, ","> ("HAVING" expr)?)?
        order:("ORDER" "BY" nonempty_list<ordering, ",">)?
        limit:("LIMIT" Integer ("OFFSET" Integer)?)?
        => Select {
            distinct: distinct.is_some(),
            from: from.unwrap_or_default(),
            order: order.unwrap_or_default(),
            columns, filter, groups, limit,
        },
    }

    rule column -> (String, Option<&'input str>) {
        "*" => ("*".into(), None),
        expr ("AS"? Name)?,
    }

    rule table -> String {
        name:Name => name.into(),
        a:table kind:("LEFT" | "INNER")? "JOIN" b:Name "ON" on:expr => {
            format!("({} {a} {b} {on})", kind.unwrap_or("inner").to_lowercase())
        }
    }

    rule ordering -> (String, Direction) { by:expr way:direction? => (by, way.unwrap_or_default()) }
    rule direction -> Direction { "ASC" => Direction::Up, "DESC" => Direction::Down }

    rule expr -> String {
        a:expr op:("OR" | "AND" | "=" | "<>" | "<" | ">" | "LIKE" | "+" | "-" | "*" | "/") b:expr => {
            format!("({} {a} {b})", op.to_lowercase())
        }
        "NOT" e:expr => format!("(not {e})"),
        e:expr "IS" not:"NOT"? "NULL" => format!("(null {} {e})", not.is_none()),
        e:expr "IN" "(" inner:select ")" => format!("(in {e} {:?})", inner.from),
        e:expr "IN" "(" items:nonempty_list<expr, ","> ")" => format!("(in {e} {items:?})"),
        f:Name "(" arguments:list<expr, ","> ")" => format!("({f} {})", arguments.join(" ")),
        table:(Name ".")? column:Name => format!("{}.{column}", table.unwrap_or("")),
        n:Integer => n.to_string(),
        Text,
        "(" expr ")",
    }
}

#[test]
fn a_query_with_every_clause() {
    let text = "select distinct a.x y, max(z + 1 * 2) AS m from a left join b on a.k = b.k
        where not x is not null or s in (select * from c) and s like 'it''s' -- why not
        group by x having z > 1 order by m desc, y limit 10 offset 5; SELECT 1;";
    let queries = sql::parse_script(text).unwrap();
    let expected = Select {
        distinct: true,
        columns: vec![("a.x".into(), Some("y")), ("(max (+ .z (* 1 2)))".into(), Some("m"))],
        from: vec!["(left a b (= a.k b.k))".into()],
        filter: Some(r#"(or (not (null false .x)) (and (in .s ["c"]) (like .s it's)))"#.into()),
        groups: Some((vec![".x".into()], Some("(> .z 1)".into()))),
        order: vec![(".m".into(), Direction::Down), (".y".into(), Direction::Up)],
        limit: Some((10, Some(5))),
    };
    assert_eq!((queries.len(), &queries[0]), (2, &expected));
    assert_eq!(sql::parse_script("select a < b < c").unwrap_err().span(), 13..14);
}
