//! Turns a checked program into plain MiniZinc.
//!
//! Takes a program and its rewrites. Gives the plain text of a file, with a map back to the original. It edits text
//! and never prints a tree, so comments, layout and line numbers survive. It knows no units.
//!
//! `plan` sorts the work by file, once. For one file, `removals` then takes the unit syntax out, `writer` puts the
//! conversions and new names in, `text` applies those changes, and the `generated` functions are appended.

mod ending;
mod generated;
mod names;
mod plan;
mod removals;
mod signs;
mod text;
mod writer;

pub use plan::Plan;
pub use text::{Change, Erased, Layout, Origin};

use self::ending::Ending;
use self::writer::{Writer, Written};
use crate::check::Rewrites;
use crate::program::Program;
use crate::source::FileId;

#[derive(Clone, Copy)]
pub struct Eraser<'a> {
    pub program: &'a Program,
    pub rewrites: &'a Rewrites,
    pub plan: &'a Plan,
}

impl Eraser<'_> {
    /// Whether there is anything to do in a file. One without unit syntax can still need a conversion.
    pub fn changes(self, file: FileId) -> bool {
        self.program.files.get(file).has_unit_syntax() || self.plan.of_file(file).inserts_text()
    }

    /// The plain text of a file, with the `extra` changes made too.
    pub fn erase(self, file: FileId, layout: Layout, extra: Vec<Change>) -> Erased {
        let (source, work) = (&self.program.sources()[file], self.plan.of_file(file));
        let Written { mut changes, functions } = Writer::write(self.program, self.rewrites, self.plan.prefix(), work);
        changes.extend(removals::unit_syntax(self.program, file, work, layout));
        changes.extend(extra);

        let ending = if functions.is_empty() { None } else { Ending::of(source.text(), work) };
        changes.extend(ending.as_ref().and_then(Ending::missing_semicolon));
        let mut erased = Erased::new(source.bytes(), changes, layout);

        let Some(ending) = ending else { return erased };
        let mut separator = ending.separator;
        for (function, site) in functions {
            let definition = separator.to_owned() + &function.definition(&work.prefix);
            erased.push(definition.as_bytes(), Origin::Generated(site));
            separator = "";
        }
        erased
    }
}
