//! Text inside HTML and SVG.

use crate::io::text::many_lines;

pub fn escape(text: &str) -> String {
    many_lines(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
