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

fn restored_in_pieces(output: &str, size: usize, shown: &str) -> String {
    let stand_ins = stand_ins(shown);
    let mut restorer = Restorer::new(&stand_ins);
    let pieces: Vec<u8> = output.as_bytes().chunks(size).flat_map(|piece| restorer.feed(piece)).collect();
    String::from_utf8([pieces, restorer.finish()].concat()).unwrap()
}

#[track_caller]
fn assert_restored(output: &str, expected: &str) {
    for size in [1, 3, usize::MAX] {
        assert_eq!(restored_in_pieces(output, size, "/m.mzn"), expected, "in pieces of {size}");
    }
}

#[test]
fn columns_move_back_past_inserted_text() {
    assert_restored("stdin:1.25\n", "/m.mzn:1.17\n");
    assert_restored("stdin:1.13-21\n", "/m.mzn:1.13\n");
    assert_restored("defined in stdin:1.1-25\nstdin:1.28", "defined in /m.mzn:1.1-17\n/m.mzn:1.20");
    assert_restored("stdin:0.0\n", "/m.mzn:0.0\n");
}

#[test]
fn a_syntax_error_echoes_the_line_as_written() {
    let (read, written) = (" ".repeat(22), " ".repeat(14));
    let expected = format!("/m.mzn:1.15-17:\n{ORIGINAL}{written}^^^\nError\n");
    assert_restored(&format!("stdin:1.23-25:\n{PLAIN}\n{read}^^^\nError\n"), &expected);
}

#[test]
fn inserted_calls_leave_stacks_and_paths() {
    assert_restored("stdin:1.13-25\n  in +\n  in call 'mznu_f'\n  in a\n\n", "/m.mzn:1.13-17\n  in +\n  in a\n\n");
    assert_restored("stdin|1|13|1|25|bin|'+';stdin|1|13|1|21|ca|mznu_f;\n", "/m.mzn|1|13|1|17|bin|'+';\n");
}

#[test]
fn the_word_stdin_is_left_alone() {
    let output = "stdin 'stdin' [\"stdin\"] stdin:x stdin|1\n";
    assert_restored(output, output);
}

#[test]
fn a_name_is_escaped_only_in_a_string() {
    let restored = restored_in_pieces("stdin|1|1|1|1|vd; p(\"stdin|1|1|1|1|vd;\")", 1, "a\"b");
    assert_eq!(restored, r#"a"b|1|1|1|1|vd; p("a\"b|1|1|1|1|vd;")"#);
}

#[test]
fn an_unfinished_line_shows_at_once() {
    assert_eq!(Restorer::new(&stand_ins("/m.mzn")).feed(b"working..."), b"working...");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn output_without_a_name_passes_unchanged(output in r#"(std|[{":.\n1^ ]|  in ){0,30}"#, size in 1..9_usize) {
        prop_assert_eq!(restored_in_pieces(&output, size, "/m.mzn"), output);
    }

    #[test]
    fn any_output_keeps_its_last_line(
        output in r#"(stdin(:[0-3]\.[0-9]{1,2}(-[0-9]\.[0-9])?:?|(\|[0-9]){4})?|[{}";\n^]|  in call 'mznu_f'|"stack": \[){0,20}"#,
        size in 1..9_usize,
    ) {
        let restored = restored_in_pieces(&(output + "\nend\n"), size, "/m.mzn");
        prop_assert!(restored.ends_with("\nend\n"));
    }
}
