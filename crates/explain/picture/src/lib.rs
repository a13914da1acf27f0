//! Drawings, as SVG: of examples, and of programs, trees and the hypothesis space.
//!
//! A task's text reaches a drawing only through [`sketch::Sketch`], which keeps it text.

mod declarations;
mod example;
pub mod figures;
mod layout;
mod sketch;

pub use declarations::check_declarations;
pub use example::{Artist, Highlights};
