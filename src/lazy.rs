//! Declarations come in any order, so each is worked out when it is first needed.

#[derive(Clone, Debug, Default)]
pub enum Lazy<T> {
    #[default]
    Pending,
    /// Whoever needs it now is part of a cycle.
    Working,
    Done(T),
}

impl<T> Lazy<T> {
    pub fn into_value(self) -> Option<T> {
        if let Self::Done(value) = self { Some(value) } else { None }
    }
}
