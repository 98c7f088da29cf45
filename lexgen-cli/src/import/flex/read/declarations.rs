//! The first section: definitions, start conditions, options and code.

use super::cursor::is_blank;
use super::{Condition, Declaration, Reader};
use crate::import::flex::pattern::DefinitionId;
use crate::import::flex::text::Fault;

impl Reader<'_> {
    /// Reads through the first `%%`.
    pub(super) fn first_section(&mut self) -> Result<(), Fault> {
        while !self.cursor.sees("%%") {
            let start = self.cursor.offset();
            if self.cursor.is_at_end() {
                let end = start.saturating_sub(1);
                let help = "a flex file has a line `%%` between its definitions and its rules";
                return Err(Fault::new(end..end, "the file has no rules section", help));
            } else if self.cursor.sees("%{") {
                self.code_block()?;
            } else if self.cursor.sees("%top") {
                self.top_block()?;
            } else if self.cursor.sees("/*") {
                let comment = self.comment()?;
                self.file.declarations.push(Declaration::Comment(comment));
                self.cursor.skip_blanks();
            } else if self.cursor.text[..start].ends_with(b"\n") && self.cursor.eat("\n") {
                self.file.declarations.push(Declaration::BlankLine);
            } else if is_blank(self.cursor.peek()) {
                let code = self.indented_lines();
                self.file.declarations.push(Declaration::Comment(code.clone()));
                self.file.code.push(code);
            } else if let Err(fault) = self.declaration() {
                self.recover(fault);
            }
        }
        self.file.rules_start = self.cursor.rest_of_line().start;
        self.parse_definitions();
        Ok(())
    }

    /// Parses the definitions, which had to wait for the options and for each other.
    fn parse_definitions(&mut self) {
        self.definitions.options = self.file.options;
        for declaration in std::mem::take(&mut self.file.declarations) {
            let known = self.definitions.parsed.len();
            let is_pattern = match &declaration {
                Declaration::Fragment(line) => self.definitions.parse_declared(line.start),
                _ => false,
            };
            let new = (known..self.definitions.parsed.len()).map(DefinitionId);
            self.file.declarations.extend(new.map(Declaration::Definition));
            self.file.declarations.extend((!is_pattern).then_some(declaration));
        }
    }

    fn declaration(&mut self) -> Result<(), Fault> {
        let start = self.cursor.offset();
        if self.cursor.eat("%") {
            return self.directive(start);
        }
        if let Some(name) = self.cursor.name() {
            return self.definition(name, start);
        }
        let is_line_mark = self.cursor.eat("#") && {
            self.cursor.skip_blanks();
            self.cursor.sees("line")
        };
        if is_line_mark || (self.cursor.offset() == start && self.cursor.peek() == b'\n') {
            self.cursor.rest_of_line();
            return Ok(());
        }
        let help = "C code must be indented, or stand between `%{` and `%}`";
        Err(Fault::new(start..start + 1, "expected a definition or a `%` directive", help))
    }

    fn definition(&mut self, name: String, start: usize) -> Result<(), Fault> {
        let name_span = self.cursor.since(start);
        self.cursor.skip_blanks();
        if self.cursor.peek() == b'\n' {
            let help = format!("write it on the same line, as in `{name} [0-9]`");
            return Err(Fault::new(name_span, format!("`{name}` has no pattern"), help));
        }
        if self.definitions.is_declared(&name) {
            let message = format!("`{name}` is defined twice");
            return Err(Fault::new(name_span, message, "remove or rename one of them"));
        }
        let mut body = self.cursor.rest_of_line();
        while is_blank(self.cursor.text[body.end - 1]) {
            body.end -= 1;
        }
        self.file.declarations.push(Declaration::Fragment(start..body.end));
        self.definitions.declare(name, start, body);
        Ok(())
    }

    fn directive(&mut self, start: usize) -> Result<(), Fault> {
        let word = self.cursor.take(usize::MAX, |byte| byte.is_ascii_alphabetic());
        match word.to_ascii_lowercase().as_str() {
            "option" => self.file.options.read(&mut self.cursor, &mut self.file.prefix),
            // lex's table sizes, and how `yytext` is stored.
            "a" | "c" | "e" | "k" | "n" | "o" | "p" | "r" | "array" | "pointer" => {
                self.cursor.rest_of_line();
                Ok(())
            }
            // Only the first letter counts: `%start` and `%state` are both in use.
            word if word.starts_with(['s', 'x']) => self.conditions(word.starts_with('x')),
            _ => {
                let help = "flex knows `%option`, `%s`, `%x`, `%top{`, `%{`, `%array` and `%pointer`";
                Err(Fault::new(self.cursor.since(start), "unknown directive", help))
            }
        }
    }

    fn conditions(&mut self, exclusive: bool) -> Result<(), Fault> {
        self.cursor.skip_blanks();
        loop {
            let Some(name) = self.cursor.name() else {
                let help = "list names with spaces between them, as in `%x STRING COMMENT`";
                return Err(Fault::new(self.cursor.here(), "expected a start condition", help));
            };
            if self.file.condition(name.as_bytes()).is_none() {
                self.file.conditions.push(Condition { name, exclusive });
            }
            self.cursor.skip_blanks();
            if self.cursor.peek() == b'\n' || self.cursor.sees("/*") {
                return Ok(());
            }
        }
    }

    fn top_block(&mut self) -> Result<(), Fault> {
        let start = self.cursor.offset();
        self.cursor.skip_past("{");
        let body = self.cursor.offset();
        let mut depth = 1usize;
        while depth > 0 {
            if self.cursor.is_at_end() {
                let help = "end the block with `}`";
                return Err(Fault::new(start..start + 4, "`%top` is never closed", help));
            }
            match self.cursor.bump() {
                b'{' => depth += 1,
                b'}' => depth -= 1,
                _ => {}
            }
        }
        self.file.code.push(body..self.cursor.offset() - 1);
        Ok(())
    }
}
