//! What a signature of the library says of a parameter besides its type, as in `xs :: row`.

use crate::program::Program;
use crate::syntax::BindingId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Its counts may be fine or coarse.
    AnyCount,
    /// Fine counts do not fit it.
    Coarse,
    /// Plain numbers in it are read in the unit of what they are matched with.
    Data,
    /// Its indices are labels. A plain number fits wherever the signature has their variables.
    Labelled,
    /// It is only shown or searched, so it may mix units.
    Mixed,
    /// The result holds its members in another order, numbered from 1.
    Ranked,
    /// It equals what the other arguments give in their own units.
    Result,
    /// Each member is matched with a column of its own, so the members may differ in unit.
    Row,
    /// Its members are counted, so a count may be in the unit of its index.
    Tallied,
    /// It is compared with constants that the call does not show, so its members must have one unit already.
    Unscaled,
}

impl Mark {
    pub fn is_on(self, program: &Program, parameter: BindingId) -> bool {
        program.is_marked(parameter, self.name())
    }

    fn name(self) -> &'static str {
        match self {
            Self::AnyCount => "any_count",
            Self::Coarse => "coarse",
            Self::Data => "data",
            Self::Labelled => "labelled",
            Self::Mixed => "mixed",
            Self::Ranked => "ranked",
            Self::Result => "result",
            Self::Row => "row",
            Self::Tallied => "tallied",
            Self::Unscaled => "unscaled",
        }
    }
}
