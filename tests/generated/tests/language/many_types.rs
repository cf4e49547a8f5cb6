//! A grammar with so many types of value that they share one stack.

macro_rules! many_types {
    ($($rule:ident $text:literal $length:literal)*) => {
        rightmost::grammar! {
            grammar many<T: Clone>(mark: &T);
            skip " ";
            token Name = r"[A-Z]+";

            pub rule entries -> Vec<(&'input str, T, Vec<usize>)> { entry* }
            rule entry -> (&'input str, T, Vec<usize>) {
                key:key sign:mark sizes:list<size, ","> ";" => (key, sign, sizes),
                // The value that is kept lies above another.
                key "!" kept:entry => kept,
            }
            rule key -> &'input str { Name }
            rule mark -> T { "=" => mark.clone() }
            rule size -> usize { $(array:$rule => array.len(),)* "(" size ")" }
            $(rule $rule -> [u8; $length] { $text => [0; $length] })*
        }
    };
}

many_types! {
    r_aa "aa" 1 r_ab "ab" 2 r_ac "ac" 3 r_ad "ad" 4 r_ae "ae" 5 r_af "af" 6 r_ag "ag" 7
    r_ah "ah" 8 r_ba "ba" 9 r_bb "bb" 10 r_bc "bc" 11 r_bd "bd" 12 r_be "be" 13 r_bf "bf" 14
    r_bg "bg" 15 r_bh "bh" 16 r_ca "ca" 17 r_cb "cb" 18 r_cc "cc" 19 r_cd "cd" 20 r_ce "ce" 21
    r_cf "cf" 22 r_cg "cg" 23 r_ch "ch" 24 r_da "da" 25 r_db "db" 26 r_dc "dc" 27 r_dd "dd" 28
    r_de "de" 29 r_df "df" 30 r_dg "dg" 31 r_dh "dh" 32 r_ea "ea" 33 r_eb "eb" 34 r_ec "ec" 35
    r_ed "ed" 36 r_ee "ee" 37 r_ef "ef" 38 r_eg "eg" 39 r_eh "eh" 40 r_fa "fa" 41 r_fb "fb" 42
    r_fc "fc" 43 r_fd "fd" 44 r_fe "fe" 45 r_ff "ff" 46 r_fg "fg" 47 r_fh "fh" 48 r_ga "ga" 49
    r_gb "gb" 50 r_gc "gc" 51 r_gd "gd" 52 r_ge "ge" 53 r_gf "gf" 54 r_gg "gg" 55 r_gh "gh" 56
    r_ha "ha" 57 r_hb "hb" 58 r_hc "hc" 59 r_hd "hd" 60 r_he "he" 61 r_hf "hf" 62 r_hg "hg" 63
    r_hh "hh" 64
}

#[test]
fn values_of_every_type_keep_their_order() {
    let entries = many::parse_entries(&'m', "A = aa, (hh), ba; B ! C = ;").unwrap();
    assert_eq!(entries, [("A", 'm', vec![1, 64, 9]), ("C", 'm', vec![])]);
}

#[test]
fn a_parser_is_clean_after_an_error_and_can_repair_one() {
    let mut parser = many::Parser::new();
    assert_eq!(parser.parse_entries(&0, "A = aa, (ab").unwrap_err().span(), 11..11);
    let recovered = parser.recover_entries(&0, "B = (ac, ad;");
    assert_eq!(recovered.value.unwrap(), [("B", 0, vec![3, 4])]);
}

#[test]
fn every_value_is_dropped_however_the_parse_ends() {
    let (mark, mut parser) = (std::rc::Rc::new(()), many::Parser::new());
    for text in ["A = ; B = aa;", "A = ; B = (aa", "A = ; B ! C = ) ) ) ;"] {
        drop(parser.parse_entries(&mark, text));
        drop(parser.recover_entries(&mark, text));
        let mut pushed = parser.push_entries(&mark, text);
        many::tokens(text).flatten().for_each(|(token, span)| _ = pushed.push(token, span));
        drop(pushed);
        assert_eq!(std::rc::Rc::strong_count(&mark), 1, "{text}");
    }
}
