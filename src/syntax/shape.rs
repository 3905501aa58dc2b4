//! An item's text with each name written `a` and each whole number `1`.
//!
//! A large model is written by a script, which repeats a few shapes many times. They parse alike, so each is
//! parsed once.

use rustc_hash::FxHashSet;

use super::token::{TokenKind, Tokens};

#[derive(Debug, Default)]
pub struct Shape {
    pub text: String,
    /// For each offset in `text`, the one in the item.
    pub offsets: Vec<u32>,
}

impl Shape {
    /// Makes this the shape of `item`.
    pub fn take(&mut self, item: &str, keywords: &FxHashSet<String>) {
        self.text.clear();
        self.offsets.clear();
        let mut copied = 0;
        for token in Tokens::new(item, 0..item.len()) {
            let (before, word) = (&item[..token.start], &item[token.range()]);

            let placeholder = match token.kind {
                TokenKind::Word if is_plain_name(word) && !keywords.contains(word) && !continues_token(before) => 'a',
                TokenKind::Number if word.bytes().all(|byte| byte.is_ascii_digit()) && !before.ends_with("^-") => '1',
                _ => continue,
            };
            self.text.push_str(&item[copied..token.start]);
            self.text.push(placeholder);
            self.offsets.extend(copied as u32..=token.start as u32);
            copied = token.end;
        }
        self.text.push_str(&item[copied..]);
        self.offsets.extend(copied as u32..=item.len() as u32);
    }
}

/// The grammar's tokens do not end where ours do in `~divx` and `0x1.ap3`.
fn continues_token(before: &str) -> bool {
    before.ends_with('~') || before.ends_with('.') && !before.ends_with("..")
}

fn is_plain_name(word: &str) -> bool {
    word.strip_prefix('_').unwrap_or(word).starts_with(|first: char| first.is_ascii_alphabetic())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_and_whole_numbers_become_placeholders_that_map_back() {
        let item = r#"var 10..x^-1: load_2 = "ab\(c12)" ~divx 0x1F"#;
        let mut shape = Shape::default();
        shape.take(item, &FxHashSet::from_iter(["var".to_owned()]));
        assert_eq!(shape.text, r#"var 1..a^-1: a = "ab\(a)" ~divx 0x1F"#);
        let name = shape.text.find("a =").unwrap();
        assert_eq!(&item[shape.offsets[name] as usize..shape.offsets[name + 1] as usize], "load_2");
        assert_eq!(shape.offsets[shape.text.len()] as usize, item.len());
    }
}
