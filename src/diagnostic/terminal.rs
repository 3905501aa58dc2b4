//! Diagnostics in rustc's layout.

use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Patch, Renderer, Snippet};

use super::{Diagnostic, Fix};
use crate::source::{FileId, Source, Sources, Span};

/// A longer line is cut, down to the text near its labels.
const LONG_LINE: usize = 400;
const KEPT_AROUND_LABEL: usize = 30;
/// Labels with more lines between them go into separate snippets, and a taller label is cut.
const NEARBY_LINES: usize = 6;

/// The diagnostic with ANSI colours, which `anstream` strips where they do not belong.
/// Paths under `base` are shown relative to it.
pub fn render(diagnostic: &Diagnostic, sources: &Sources, base: &Path) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut report = Group::with_title(level.primary_title(&diagnostic.message));

    let mut marks: Vec<(Span, &str)> = diagnostic.labels.iter().map(|label| (label.span, &*label.text)).collect();
    if marks.iter().all(|&(span, _)| span != diagnostic.span) {
        marks.push((diagnostic.span, ""));
    }
    let mut excerpts = excerpts(marks.iter().map(|&(span, _)| span), sources);
    excerpts.sort_by_key(|excerpt| !excerpt.spans.iter().any(|&(span, _)| span == diagnostic.span));

    for excerpt in &excerpts {
        let source = &sources[excerpt.file];
        let path = source.path.strip_prefix(base).unwrap_or(&source.path).to_string_lossy();
        let mut snippet = Snippet::source(&excerpt.text).line_start(excerpt.first_line);
        for (span, range) in &excerpt.spans {
            let kind = if *span == diagnostic.span { AnnotationKind::Primary } else { AnnotationKind::Context };
            let labels = marks.iter().filter(|(marked, _)| marked == span);
            let labels = labels.map(|&(_, text)| kind.span(range.clone()).label((!text.is_empty()).then_some(text)));
            snippet = snippet.annotations(labels);
        }
        report = if excerpt.is_cut {
            // The renderer would count the column in the cut line.
            let marked = excerpt.spans.iter().map(|&(span, _)| span).find(|&span| span == diagnostic.span);
            let place = source.position(marked.unwrap_or(excerpt.spans[0].0).start());
            report.element(Origin::path(path).line(place.line).char_column(place.column)).element(snippet)
        } else {
            report.element(snippet.path(path))
        };
    }

    let mut groups = vec![report.elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note)))];
    groups.extend(diagnostic.fixes.iter().map(|fix| render_fix(fix, sources)));
    Renderer::styled().render(&groups)
}

fn render_fix<'a>(fix: &'a Fix, sources: &Sources) -> Group<'a> {
    let snippets = excerpts(fix.edits.iter().map(|edit| edit.span), sources).into_iter().map(|excerpt| {
        let patches = fix.edits.iter().filter_map(|edit| {
            let (_, range) = excerpt.spans.iter().find(|&&(span, _)| span == edit.span)?;
            Some(Patch::new(range.clone(), &edit.text))
        });
        let patches: Vec<Patch<'a>> = patches.collect();
        Snippet::source(excerpt.text).line_start(excerpt.first_line).patches(patches)
    });
    Group::with_title(Level::HELP.secondary_title(&fix.title)).elements(snippets)
}

/// A few lines of a file. The renderer gets no more, as its time grows with what it is given.
struct Excerpt {
    file: FileId,
    first_line: usize,
    text: String,
    /// Each span, and where it lies in `text`.
    spans: Vec<(Span, Range<usize>)>,
    is_cut: bool,
}

fn excerpts(spans: impl Iterator<Item = Span>, sources: &Sources) -> Vec<Excerpt> {
    let mut spans: Vec<Span> = spans.collect();
    spans.sort();
    spans.dedup();
    let line = |span: &Span| sources[span.file].line_at(span.start());
    spans
        .chunk_by(|a, b| a.file == b.file && line(b) - line(a) <= NEARBY_LINES)
        .map(|spans| Excerpt::new(spans, &sources[spans[0].file]))
        .collect()
}

impl Excerpt {
    fn new(spans: &[Span], source: &Source) -> Self {
        let shown = |span: &Span| {
            let last_line = source.line_range(source.line_at(span.start()) + NEARBY_LINES);
            span.start()..span.end().min(last_line.end)
        };
        let mut edges: Vec<usize> = spans.iter().map(shown).flat_map(|range| [range.start, range.end]).collect();
        edges.sort_unstable();
        let (first_line, last_line) = (source.line_at(edges[0]), source.line_at(edges[edges.len() - 1]));

        let mut text = String::new();
        let mut moved: Vec<(usize, usize)> = Vec::new();
        let mut is_cut = false;
        for line in (first_line..=last_line).map(|line| source.line_range(line)) {
            let mut copied = line.start;
            let kept = kept_parts(source.text(), line.clone(), &edges);
            is_cut |= kept != [line.clone()];
            for part in kept {
                text.push_str(if part.start > copied { "..." } else { "" });
                moved.push((part.start, text.len()));
                text.push_str(&source.text()[part.clone()]);
                copied = part.end;
            }
            text.push_str(if copied < line.end { "...\n" } else { "\n" });
        }

        let locate = |offset: usize| {
            let (from, to) = moved[moved.partition_point(|&(from, _)| from <= offset) - 1];
            to + offset - from
        };
        let file = spans[0].file;
        let spans = spans.iter().map(|span| (*span, locate(shown(span).start)..locate(shown(span).end))).collect();
        Self { file, first_line, text, spans, is_cut }
    }
}

/// The whole of a short line, and of a long one the text near each edge of a label.
fn kept_parts(text: &str, line: Range<usize>, edges: &[usize]) -> Vec<Range<usize>> {
    if line.len() <= LONG_LINE {
        return vec![line];
    }
    let mut parts: Vec<Range<usize>> = Vec::new();
    for &edge in edges.iter().filter(|edge| (line.start..=line.end).contains(edge)) {
        let start = text.floor_char_boundary(edge.saturating_sub(KEPT_AROUND_LABEL)).max(line.start);
        let end = text.ceil_char_boundary(edge + KEPT_AROUND_LABEL).min(line.end);
        match parts.last_mut() {
            Some(last) if start <= last.end => last.end = end,
            _ => parts.push(start..end),
        }
    }
    parts
}
