//! flex's pattern syntax, by recursive descent.

use super::cursor::{Cursor, is_space};
use super::flags::Flags;
use super::references::{Expansion, Scope, Use};
use super::{RulePattern, atoms};
use crate::import::flex::class::{Class, Member};
use crate::import::flex::pattern::Pattern;
use crate::import::flex::text::Fault;

/// How deep groups, repeats and definitions may nest. It bounds every recursion over a pattern.
const MAX_DEPTH: usize = 200;

struct Parser<'a, 't> {
    cursor: &'a mut Cursor<'t>,
    scope: &'a mut dyn Scope,
    flags: Flags,
    depth: usize,
    in_context: bool,
    /// See [`Reading::is_open`](super::references::Reading::is_open).
    is_open: bool,
    /// Whether the fault met would arise whatever surrounded the text.
    is_hopeless: bool,
}

/// Reads a rule's pattern, up to the space after it.
pub fn rule(cursor: &mut Cursor, scope: &mut dyn Scope) -> Result<RulePattern, Fault> {
    let flags = Flags::of(scope.options());
    Parser::new(cursor, scope, flags, 0).rule()
}

/// Reads a definition in its parentheses, and tells whether it is open without them.
pub fn definition(
    cursor: &mut Cursor,
    scope: &mut dyn Scope,
    flags: Flags,
    depth: usize,
) -> Result<Option<(Pattern, bool)>, Fault> {
    cursor.bump();
    let mut parser = Parser::new(cursor, scope, flags, depth + 1);
    match parser.alternation() {
        Ok(pattern) if parser.cursor.eat(")") && parser.cursor.is_at_end() => Ok(Some((pattern, parser.is_open))),
        Err(fault) if parser.is_hopeless => Err(fault),
        _ => Ok(None),
    }
}

impl<'a, 't> Parser<'a, 't> {
    fn new(cursor: &'a mut Cursor<'t>, scope: &'a mut dyn Scope, flags: Flags, depth: usize) -> Self {
        Parser { cursor, scope, flags, depth, in_context: false, is_open: false, is_hopeless: false }
    }

    fn rule(&mut self) -> Result<RulePattern, Fault> {
        // A definition may supply the `^`.
        let mut at_line_start = self.cursor.eat("^");
        let mut first = Vec::new();
        while !at_line_start && first.is_empty() && self.cursor.sees_reference() {
            first.extend(self.reference(true)?);
            at_line_start = first.is_empty() && self.cursor.eat("^");
        }
        let head = self.alternation_from(first.pop())?;

        let mut context = None;
        if self.cursor.eat("/") {
            self.in_context = true;
            context = Some(self.alternation()?);
        } else if self.cursor.eat("$") {
            context = Some(Pattern::literal(vec![b'\n'], false));
        }
        match self.cursor.peek() {
            b'/' | b'$' => {
                Err(self
                    .fault("a rule has only one trailing context", "`$` is one too; to match this character, quote it"))
            }
            b')' => Err(self.fault("`)` closes no group", "to match it, write `\\)`")),
            _ => Ok(RulePattern { at_line_start, head, context }),
        }
    }

    fn alternation(&mut self) -> Result<Pattern, Fault> {
        self.alternation_from(None)
    }

    /// `first` is an atom that has been read already.
    fn alternation_from(&mut self, first: Option<Pattern>) -> Result<Pattern, Fault> {
        self.check_depth(self.depth)?;
        let mut branches = vec![self.sequence(first)?];
        while self.cursor.eat("|") {
            self.is_open = true;
            branches.push(self.sequence(None)?);
        }
        Ok(Pattern::alternation(branches))
    }

    fn sequence(&mut self, first: Option<Pattern>) -> Result<Pattern, Fault> {
        let mut parts = Vec::from_iter(first);
        loop {
            self.skip_ignored()?;
            if self.is_at_end_of_branch() {
                break;
            } else if self.sees_repeat() {
                self.repeat(&mut parts)?;
            } else if self.cursor.sees_reference() {
                let named = self.reference(parts.is_empty())?;
                if named.is_none() && self.cursor.peek() == b'^' {
                    let help = "use this definition only at the start of a rule, or write `\\^`";
                    return Err(self.fault("`^` is not at the start of the rule", help));
                }
                parts.extend(named);
            } else {
                parts.push(self.atom()?);
            }
        }
        if parts.is_empty() {
            let help = "quote a space, `/`, `|` or `$` to match it; write `x?` for an optional `x`";
            return Err(self.fault("expected a pattern", help));
        }
        Ok(Pattern::sequence(parts))
    }

    fn is_at_end_of_branch(&self) -> bool {
        match self.cursor.peek() {
            b'|' | b')' | b'/' => true,
            b'$' => is_space(self.cursor.ahead(1)),
            byte => is_space(byte),
        }
    }

    /// Skips `(?#…)`, and under `(?x:…)` spaces and C comments.
    fn skip_ignored(&mut self) -> Result<(), Fault> {
        loop {
            let start = self.cursor.offset();
            let closer = if !self.scope.options().has_lex_syntax() && self.cursor.eat("(?#") {
                ")"
            } else if self.flags.extended && self.cursor.eat("/*") {
                "*/"
            } else if self.flags.extended && !self.cursor.take(usize::MAX, is_space).is_empty() {
                continue;
            } else {
                return Ok(());
            };
            if !self.cursor.skip_past(closer) {
                let help = format!("end it with `{closer}`");
                return Err(Fault::new(start..start + 1, "the comment is never closed", help));
            }
        }
    }

    fn sees_repeat(&self) -> bool {
        b"*+?".contains(&self.cursor.peek()) || (self.cursor.peek() == b'{' && self.cursor.ahead(1).is_ascii_digit())
    }

    /// Applies a repeat to the last of `parts`, or as lex does to all of them.
    fn repeat(&mut self, parts: &mut Vec<Pattern>) -> Result<(), Fault> {
        let Some(mut body) = parts.pop() else {
            return Err(self.fault("there is nothing to repeat", "to match this character, quote it"));
        };
        let is_lex_count = self.cursor.peek() == b'{' && self.scope.options().has_lex_syntax();
        if is_lex_count {
            self.is_open = true;
            parts.push(body);
            body = Pattern::sequence(std::mem::take(parts));
        }
        self.check_depth(body.height())?;
        let (min, max) = atoms::repeat_bounds(self.cursor)?;
        parts.push(Pattern::Repeat { body: Box::new(body), min, max });
        if is_lex_count && b"*+?".contains(&self.cursor.peek()) {
            return Err(self.fault("in lex, a count cannot be repeated", "add a group, as in `(a{2})+`"));
        }
        Ok(())
    }

    /// Reads `{name}`. Gives `None` if the definition's text is to be read next instead.
    fn reference(&mut self, starts_branch: bool) -> Result<Option<Pattern>, Fault> {
        let start = self.cursor.offset();
        self.cursor.bump();
        let name = self.cursor.name().unwrap_or_default();
        self.cursor.bump();
        let at = Use {
            span: self.cursor.since(start),
            flags: self.flags,
            depth: self.depth,
            ends_context: self.in_context && !self.flags.extended && is_space(self.cursor.peek()),
            has_operator_after: self.sees_repeat() || atoms::sees_class_operator(self.cursor),
            is_alone: starts_branch && self.is_at_end_of_branch(),
        };
        let expansion = self.scope.expand(&name, &at);
        self.is_hopeless = expansion.is_err();
        Ok(match expansion? {
            Expansion::Named(reading) => {
                self.is_open |= reading.is_open;
                Some(Pattern::Named(reading.id))
            }
            Expansion::Text { body, parenthesised } => {
                self.cursor.insert(body, parenthesised);
                None
            }
        })
    }

    fn atom(&mut self) -> Result<Pattern, Fault> {
        let caseless = self.flags.caseless;
        match self.cursor.peek() {
            b'(' => self.group(),
            b'"' => Ok(Pattern::literal(atoms::string(self.cursor)?, caseless)),
            b'[' => atoms::class(self.cursor, caseless, self.flags.extended, self.scope.notes()).map(Pattern::Class),
            b'.' => {
                self.cursor.bump();
                let members = Vec::from_iter((!self.flags.dot_all).then_some(Member::Range(b'\n', b'\n')));
                Ok(Pattern::Class(Class { negated: true, members, caseless: false }))
            }
            b'{' | b'}' => {
                let help = "write `{name}`, `{2}`, `{2,}`, `{2,5}` or `[a-z]{-}[q]`; to match a brace, quote it";
                Err(self.fault("unexpected brace", help))
            }
            _ if self.cursor.sees("<<EOF>>") => {
                Err(self.fault("`<<EOF>>` is part of a pattern", "give it a rule of its own"))
            }
            _ => Ok(Pattern::literal(vec![atoms::byte(self.cursor)], caseless)),
        }
    }

    fn group(&mut self) -> Result<Pattern, Fault> {
        let open = self.cursor.here();
        let outer = (self.flags, self.depth, self.is_open);
        self.cursor.bump();
        if !self.scope.options().has_lex_syntax() && self.cursor.eat("?") {
            self.group_flags()?;
        }
        self.depth += 1;
        let inner = self.alternation()?;
        (self.flags, self.depth, self.is_open) = outer;
        match self.cursor.peek() {
            b')' => self.cursor.advance(1),
            b'/' => {
                return Err(
                    self.fault("trailing context inside a group or definition", "to match a slash, write `\\/`")
                );
            }
            _ => {
                let help = "a space ends a pattern, in a definition too; to match one, write `\" \"`";
                return Err(Fault::new(open, "the group is never closed", help));
            }
        }
        Ok(inner)
    }

    fn group_flags(&mut self) -> Result<(), Fault> {
        let mut on = true;
        while !self.cursor.eat(":") {
            match self.cursor.peek().to_ascii_lowercase() {
                b'i' => self.flags.caseless = on,
                b's' => self.flags.dot_all = on,
                b'x' => self.flags.extended = on,
                b'-' if on => on = false,
                _ => {
                    return Err(self.fault("expected `i`, `s`, `x` or `:`", "flags cover a group, as in `(?i:select)`"));
                }
            }
            self.cursor.bump();
        }
        Ok(())
    }

    fn check_depth(&mut self, depth: usize) -> Result<(), Fault> {
        self.is_hopeless = depth > MAX_DEPTH;
        if self.is_hopeless {
            let message = format!("the pattern nests more than {MAX_DEPTH} deep");
            return Err(self.fault(&message, "remove needless groups and repeats"));
        }
        Ok(())
    }

    fn fault(&self, message: &str, help: &str) -> Fault {
        Fault::new(self.cursor.here(), message, help)
    }
}
