//! The forms in which a task is kept and passed on: files, folders, zips, links, saved work and
//! lessons. All input is untrusted. The page loads this crate first, so it stays light.

mod attach;
mod bytes;
mod error;
pub mod folder;
mod formulas;
mod handout;
mod homework;
pub mod lesson;
pub mod link;
pub mod marks;
pub mod saved;
mod text;
mod work;

pub use attach::attach;
pub use bytes::Bytes;
pub use error::Error;
pub use formulas::inert;
pub use handout::{Handout, OF_SITE};
pub use text::{decode_text, file_named};
pub use work::{
    MAX_FILE_BYTES, MAX_NOTE_CHARACTERS, MAX_TITLE_CHARACTERS, Position, Role, Sight, Stage, Work,
};
