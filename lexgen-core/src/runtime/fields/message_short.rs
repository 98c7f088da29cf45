//! What `message_string.rs` has, for `no_std`.

pub use super::short::{TokenMessage as Message, short_message as message};
