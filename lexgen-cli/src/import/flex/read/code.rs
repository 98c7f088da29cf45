//! Finds where C code ends, by flex's reckoning rather than a C compiler's.

use std::ops::Range;

use super::Reader;
use super::cursor::is_blank;
use crate::import::flex::text::Fault;

impl Reader<'_> {
    pub(super) fn comment(&mut self) -> Result<Range<usize>, Fault> {
        let start = self.cursor.offset();
        self.cursor.eat("/*");
        if !self.cursor.skip_past("*/") {
            return Err(Fault::new(start..start + 2, "the comment is never closed", "end it with `*/`"));
        }
        Ok(start..self.cursor.offset())
    }

    pub(super) fn indented_lines(&mut self) -> Range<usize> {
        let start = self.cursor.offset();
        while is_blank(self.cursor.peek()) {
            self.cursor.rest_of_line();
        }
        start..self.cursor.offset()
    }

    /// Reads a `%{` block that comes before the rules. Its `%}` must start a line.
    pub(super) fn code_block(&mut self) -> Result<(), Fault> {
        let start = self.cursor.offset();
        if !self.cursor.skip_past("\n%}") {
            let help = "end the block with `%}` at the start of a line";
            return Err(Fault::new(start..start + 2, "`%{` is never closed", help));
        }
        self.file.code.push(start + 2..self.cursor.offset() - 2);
        self.cursor.rest_of_line();
        Ok(())
    }

    /// Reads an action: `%{ %}`, or lines up to the first that leaves no brace open.
    pub(super) fn action(&mut self) -> Result<Range<usize>, Fault> {
        let start = self.cursor.offset();
        if self.cursor.eat("%{") {
            if !self.cursor.skip_past("%}") {
                return Err(Fault::new(start..start + 2, "`%{` is never closed", "end it with `%}`"));
            }
            return Ok(start + 2..self.cursor.rest_of_line().start - 2);
        }
        let mut depth = 0isize;
        while self.cursor.peek() != b'\n' || depth > 0 {
            if self.cursor.is_at_end() {
                let help = "a `}` is missing; flex also counts the braces in `//` comments";
                return Err(Fault::new(start..start + 1, "the action is never closed", help));
            }
            if self.cursor.sees("/*") {
                self.comment()?;
                continue;
            }
            match self.cursor.bump() {
                b'{' => depth += 1,
                b'}' => depth -= 1,
                quote @ (b'"' | b'\'') => self.skip_quoted(quote),
                _ => {}
            }
        }
        Ok(start..self.cursor.rest_of_line().end)
    }

    fn skip_quoted(&mut self, quote: u8) {
        while self.cursor.peek() != b'\n' {
            match self.cursor.bump() {
                b'\\' => self.cursor.advance(1),
                byte if byte == quote => return,
                _ => {}
            }
        }
    }
}
