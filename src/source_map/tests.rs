use proptest::prelude::*;

use super::*;
use crate::erase::{Change, Erased, Layout};

const ORIGINAL: &str = "int@kg: é = a + b;\n";
const PLAIN: &str = "int   : é = mznu_f(a) + b;";

/// `ORIGINAL` as `PLAIN`, under the name `stdin`.
fn stand_ins(shown: &str) -> StandIns {
    let insert = |offset, text: &str| Change::insert(offset, text.into(), 13..14);
    let erased =
        Erased::new(ORIGINAL.as_bytes(), [Change::remove(3..6), insert(13, "mznu_f("), insert(14, ")")], Layout::Blank);
    let mut stand_ins = StandIns::default();
    stand_ins.push(StandIn::new("stdin".as_ref(), shown.as_ref()).erased(ORIGINAL.as_bytes(), erased, "mznu_"));
    stand_ins
}

fn remapped_in_pieces(output: &str, size: usize, shown: &str) -> String {
    let stand_ins = stand_ins(shown);
    let mut remapper = Remapper::new(&stand_ins, Kind::Messages);
    let pieces: Vec<u8> = output.as_bytes().chunks(size).flat_map(|piece| remapper.feed(piece)).collect();
    String::from_utf8([pieces, remapper.finish()].concat()).unwrap()
}

#[track_caller]
fn assert_remapped(output: &str, expected: &str) {
    for size in [1, 3, usize::MAX] {
        assert_eq!(remapped_in_pieces(output, size, "/m.mzn"), expected, "in pieces of {size}");
    }
}

#[test]
fn columns_move_back_past_inserted_text() {
    assert_remapped("stdin:1.25\n", "/m.mzn:1.17\n");
    assert_remapped("stdin:1.13-21\n", "/m.mzn:1.13\n");
    assert_remapped("defined in stdin:1.1-25\nstdin:1.28", "defined in /m.mzn:1.1-17\n/m.mzn:1.20");
    assert_remapped("stdin:0.0\n", "/m.mzn:0.0\n");
}

#[test]
fn a_syntax_error_echoes_the_line_as_written() {
    let (read, written) = (" ".repeat(22), " ".repeat(14));
    let expected = format!("/m.mzn:1.15-17:\n{ORIGINAL}{written}^^^\nError\n");
    assert_remapped(&format!("stdin:1.23-25:\n{PLAIN}\n{read}^^^\nError\n"), &expected);
}

#[test]
fn inserted_calls_leave_stacks_and_paths() {
    assert_remapped("stdin:1.13-25\n  in +\n  in call 'mznu_f'\n  in a\n\n", "/m.mzn:1.13-17\n  in +\n  in a\n\n");
    assert_remapped("stdin|1|13|1|25|bin|'+';stdin|1|13|1|21|ca|mznu_f;\n", "/m.mzn|1|13|1|17|bin|'+';\n");
}

#[test]
fn a_renamed_overload_keeps_its_frame_under_the_users_name() {
    assert_remapped("stdin:1.25\n  in call 'mznu_overload12_a_b'\n\n", "/m.mzn:1.17\n  in call 'a_b'\n\n");
    assert_remapped("stdin|1|25|1|25|ca|mznu_overload1_f;\n", "/m.mzn|1|17|1|17|ca|f;\n");
}

#[test]
fn quoted_code_shows_no_generated_name() {
    assert_remapped("[mznu_f(a) <= 2*mznu_f(mznu_overload3_g(b)+1)]\n", "[a <= 2*(g(b)+1)]\n");
    assert_remapped("[mznu_f(mznu_1a_v0) | mznu_1a_v0 in x] my_mznu_f(a)", "[v0 | v0 in x] my_mznu_f(a)");
    assert_remapped(r"'\28@mznu_each'(a)==mznu_f(b[mznu_f(i)+1].c)", "a==b[i+1].c");
}

#[test]
fn code_keeps_its_generated_names() {
    let code = b"output [show(mznu_overload1_g(mznu_f(a)))];\n";
    assert_eq!(Remapper::new(&stand_ins("/m.mzn"), Kind::Code).feed(code), code);
}

#[test]
fn the_word_stdin_is_left_alone() {
    let output = "stdin 'stdin' [\"stdin\"] stdin:x stdin|1\n";
    assert_remapped(output, output);
}

#[test]
fn a_name_is_escaped_only_in_a_string() {
    let remapped = remapped_in_pieces("stdin|1|1|1|1|vd; p(\"stdin|1|1|1|1|vd;\")", 1, "a\"b");
    assert_eq!(remapped, r#"a"b|1|1|1|1|vd; p("a\"b|1|1|1|1|vd;")"#);
}

#[test]
fn an_unfinished_line_shows_at_once() {
    assert_eq!(Remapper::new(&stand_ins("/m.mzn"), Kind::Messages).feed(b"working..."), b"working...");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn output_without_a_name_passes_unchanged(output in r#"(std|[{":.\n1^ ]|  in ){0,30}"#, size in 1..9_usize) {
        prop_assert_eq!(remapped_in_pieces(&output, size, "/m.mzn"), output);
    }

    #[test]
    fn hiding_names_keeps_what_follows(output in r"(mznu_(f|v|overload1_)?|[()\[\]'@\\a1+]){0,20}") {
        let remapped = remapped_in_pieces(&(output + "\nend\n"), usize::MAX, "/m.mzn");
        prop_assert!(remapped.ends_with("\nend\n"));
    }

    #[test]
    fn any_output_keeps_its_last_line(
        output in r#"(stdin(:[0-3]\.[0-9]{1,2}(-[0-9]\.[0-9])?:?|(\|[0-9]){4})?|[{}";\n^]|  in call 'mznu_f'|"stack": \[){0,20}"#,
        size in 1..9_usize,
    ) {
        let remapped = remapped_in_pieces(&(output + "\nend\n"), size, "/m.mzn");
        prop_assert!(remapped.ends_with("\nend\n"));
    }
}
