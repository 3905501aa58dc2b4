//! What the comments at a declaration say about it.

use crate::lsp::lexical;
use crate::lsp::view::View;
use crate::source::{Role, Span};
use crate::syntax::{Token, TokenKind, Tokens};

/// The paragraphs of the comments right above the item that declares `name`, and of the one at the end of its line.
pub fn documentation(view: View<'_>, name: Span) -> Vec<String> {
    if view.program.role(name) != Role::Model {
        return Vec::new();
    }
    let text = view.program.sources()[name.file].text();
    let items = lexical::items(text);
    let position = items.partition_point(|item| item.end <= name.start());
    let Some(item) = items.get(position) else { return Vec::new() };
    let gap_start = position.checked_sub(1).map_or(0, |previous| items[previous].end);

    let (mut comments, mut next_start): (Vec<Token>, _) = (Vec::new(), item.start);
    for comment in Tokens::new(text, gap_start..item.start).collect::<Vec<_>>().into_iter().rev() {
        let is_apart = text[comment.end..next_start].matches('\n').count() > 1;
        let ends_previous_item = gap_start > 0 && !text[gap_start..comment.start].contains('\n');
        let is_doc_comment = text[comment.range()].starts_with("/**");
        // `/***` speaks of the whole file.
        if (is_apart || ends_previous_item) && !is_doc_comment || text[comment.range()].starts_with("/***") {
            break;
        }
        comments.insert(0, comment);
        next_start = comment.start;
    }
    let is_trailing = |next: &Token| text[next.range()].starts_with('%') && !text[item.end..next.start].contains('\n');
    let trailing = Tokens::new(text, item.end..text.len()).next().filter(|it| it.kind == TokenKind::Comment);
    let above: Vec<&str> = comments.iter().flat_map(|comment| text[comment.range()].lines()).collect();
    let beside = trailing.filter(is_trailing).map(|comment| &text[comment.range()]);
    paragraphs(above.into_iter().chain([""]).chain(beside))
}

/// A blank line ends one, and a tag such as `@param` starts one.
fn paragraphs<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut paragraphs: Vec<Vec<&str>> = vec![Vec::new()];
    for line in lines {
        let line = line.trim().trim_end_matches("*/").trim_start_matches(['%', '/', '*']).trim_end_matches('%').trim();
        let is_blank = !line.contains(char::is_alphanumeric);
        if is_blank || line.starts_with('@') {
            paragraphs.push(Vec::new());
        }
        if let Some(last) = paragraphs.last_mut().filter(|_| !is_blank) {
            last.push(line);
        }
    }
    paragraphs.into_iter().filter(|lines| !lines.is_empty()).map(|lines| lines.join(" ")).collect()
}
