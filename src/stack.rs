//! Room for recursion that is as deep as the input makes it.

/// More than all the frames between two calls of [`deeper`] take, unoptimised.
const RESERVE: usize = 256 << 10;
const GROWTH: usize = 16 << 20;

/// Runs `step`, on a new piece of stack if this one is nearly used up.
#[inline]
pub fn deeper<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(RESERVE, GROWTH, step)
}
