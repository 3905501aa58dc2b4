//! The language as a modeller meets it: source text goes in, and errors or Gecode's answers come out.

mod cases;
mod docs;
mod example;
mod fixes;
mod limits;
mod markdown;
mod messages;
mod properties;
#[path = "../support/mod.rs"]
mod support;
