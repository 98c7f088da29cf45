//! `%option` lines.

use super::cursor::Cursor;
use crate::import::flex::text::Fault;

/// The options that bear on matching.
#[derive(Debug, Clone, Copy, Default)]
pub struct Options {
    pub caseless: bool,
    /// Whether a byte that no rule matches is fatal rather than echoed.
    pub no_default: bool,
    pub lex_compat: bool,
    pub posix_compat: bool,
}

/// Options that only shape the generated C. `7bit` is one: it leaves other bytes undefined.
const IRRELEVANT: &str = "7bit 8bit align always-interactive array backup batch bison-bridge \
    bison-locations bufsize c++ debug ecs emit extra-type fast full header header-file input \
    interactive line main meta-ecs never-interactive outfile perf-report pointer prefix read \
    reentrant reject rewrite stack stdinit stdout tables-file tables-verify unistd unput verbose warn";

impl Options {
    /// Whether `{n}` repeats all that comes before it, and `(?` means nothing.
    pub fn has_lex_syntax(self) -> bool {
        self.lex_compat || self.posix_compat
    }

    /// Reads from after `%option` to the end of the line.
    pub(super) fn read(&mut self, cursor: &mut Cursor, prefix: &mut String) -> Result<(), Fault> {
        loop {
            cursor.skip_blanks();
            if cursor.peek() == b'\n' || cursor.sees("/*") {
                return Ok(());
            }
            let start = cursor.offset();
            let word = cursor.take(usize::MAX, |b| b.is_ascii_alphanumeric() || b"-+_".contains(&b));
            if !self.set(&word.to_ascii_lowercase()) {
                let help = "the flex manual lists the options under \"Scanner Options\"";
                return Err(Fault::new(cursor.since(start), "unknown option", help));
            }
            cursor.skip_blanks();
            if cursor.eat("=") {
                let value = value(cursor)?;
                if word == "prefix" {
                    *prefix = value;
                }
            }
        }
    }

    /// False if flex has no such option.
    fn set(&mut self, word: &str) -> bool {
        let name = word.trim_start_matches("no");
        let on = (word.len() - name.len()).is_multiple_of(2 * "no".len());
        match name {
            "caseless" | "case-insensitive" => self.caseless = on,
            "caseful" | "case-sensitive" => self.caseless = !on,
            "default" => self.no_default = !on,
            "lex-compat" => self.lex_compat = on,
            "posix-compat" => self.posix_compat = on,
            // The many `yy…` options each switch or name a piece of the C interface.
            _ => return name.starts_with("yy") || IRRELEVANT.split(' ').any(|known| known == name),
        }
        true
    }
}

fn value(cursor: &mut Cursor) -> Result<String, Fault> {
    cursor.skip_blanks();
    let start = cursor.offset();
    let number = cursor.take(usize::MAX, |byte| byte.is_ascii_digit());
    if !number.is_empty() {
        return Ok(number);
    }
    if cursor.eat("\"") {
        let string = cursor.take(usize::MAX, |byte| !b"\"\n".contains(&byte));
        if cursor.eat("\"") {
            return Ok(string);
        }
    }
    let help = "write the value in quotes, as in `prefix=\"sql\"`";
    Err(Fault::new(cursor.since(start), "expected the option's value", help))
}
