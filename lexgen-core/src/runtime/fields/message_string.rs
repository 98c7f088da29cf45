//! The text of an error, of any length.

pub type Message = std::string::String;

#[cold]
pub fn message(text: &dyn core::fmt::Display) -> Message {
    std::string::ToString::to_string(text)
}
