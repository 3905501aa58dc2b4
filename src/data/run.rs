//! The members of a long list that differ only in their numbers, as in `1@kg, 2@kg, 3@kg`.
//!
//! Data can have millions. As one run they take no memory, and their unit is looked up once.

use std::ops::Range;

use crate::source::Span;

pub struct Run {
    pub count: usize,
    /// That of each member, where it stands in the member before the run.
    pub unit: Option<Span>,
    /// The member before it.
    model: Member,
}

/// A member of a run, and its number.
pub struct Member {
    pub whole: Range<usize>,
    pub number: Range<usize>,
}

impl Member {
    fn around_number(&self) -> [Range<usize>; 2] {
        [self.whole.start..self.number.start, self.number.end..self.whole.end]
    }
}

impl Run {
    /// The members after `model` that are like it and are followed by a comma, and their text from the first comma.
    pub fn after(bytes: &[u8], model: Member, unit: Option<Span>) -> Option<(Self, Range<usize>)> {
        let [before, after] = model.around_number().map(|part| &bytes[part]);
        let (mut count, mut end) = (0, model.whole.end);
        while let Some(next) = member_after(bytes, end, before.len(), after.len())
            && has_at(bytes, next.whole.start, before)
            && has_at(bytes, next.number.end, after)
            && bytes.get(next.whole.end) == Some(&b',')
        {
            (count, end) = (count + 1, next.whole.end);
        }
        let range = model.whole.end..end;
        (count > 0).then_some((Self { count, unit, model }, range))
    }

    /// The text before each number, and after it.
    pub fn around_number<'a>(&self, text: &'a str) -> [&'a str; 2] {
        self.model.around_number().map(|part| &text[part])
    }

    /// `span` is the run's.
    pub fn members<'a>(&self, bytes: &'a [u8], span: Span) -> impl Iterator<Item = Member> + 'a {
        let ([before, after], mut end) = (self.model.around_number().map(|part| part.len()), span.start());
        (0..self.count).map_while(move |_| member_after(bytes, end, before, after).inspect(|it| end = it.whole.end))
    }
}

#[inline]
fn has_at(bytes: &[u8], start: usize, text: &[u8]) -> bool {
    text.is_empty() || bytes.get(start..start + text.len()) == Some(text)
}

/// Where the member after a comma would lie.
#[inline(always)]
fn member_after(bytes: &[u8], comma: usize, before: usize, after: usize) -> Option<Member> {
    let rest = bytes.get(comma..)?.strip_prefix(b",")?;
    let start = bytes.len() - rest.trim_ascii_start().len();
    let number = start + before..start + before + number_length(bytes.get(start + before..)?)?;
    Some(Member { whole: start..number.end + after, number })
}

/// Of a decimal literal, which MiniZinc's two notations write alike.
#[inline]
fn number_length(bytes: &[u8]) -> Option<usize> {
    let digits_from = |start: usize| {
        let count = bytes.get(start..)?.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (count > 0).then_some(start + count)
    };
    let mut end = digits_from(usize::from(bytes.first() == Some(&b'-')))?;
    if bytes.get(end) == Some(&b'.') {
        end = digits_from(end + 1)?;
    }
    if let Some(b'e' | b'E') = bytes.get(end) {
        end = digits_from(end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'-' | b'+'))))?;
    }
    Some(end)
}
