//! The second section: rules and their scopes.

use std::ops::Range;

use super::cursor::{is_blank, is_space};
use super::{Conditions, Item, Reader, Rule, patterns};
use crate::import::flex::text::{Fault, Note};

/// What earlier lines mean for the next one.
#[derive(Default)]
struct Context {
    /// The open `<A>{` scopes: each one's brace, and its conditions with those around it.
    scopes: Vec<(usize, Conditions)>,
    /// The conditions that have an `<<EOF>>` rule.
    with_eof: Conditions,
    /// A `|` that waits for an action.
    open_bar: Option<usize>,
}

impl Reader<'_> {
    /// Reads the rules, and the code after them.
    pub(super) fn second_section(&mut self) {
        if let Err(fault) = self.code_before_rules() {
            self.recover(fault);
        }
        let mut context = Context::default();
        while !self.cursor.is_at_end() && !self.cursor.sees("%%") {
            if let Err(fault) = self.line(&mut context) {
                self.skip_faulty_rule(fault);
            }
        }
        // After another fault, these may only be its consequence.
        if self.faults.is_empty() {
            let scope = context
                .scopes
                .pop()
                .map(|(brace, _)| Fault::new(brace..brace + 1, "the scope is never closed", "end it with `}`"));
            let bar = context
                .open_bar
                .map(|bar| Fault::new(bar..bar + 1, "`|` has no next rule", "give the last rule an action"));
            self.faults.extend(scope.into_iter().chain(bar));
        }
        self.cursor.rest_of_line();
        self.file.code.push(self.cursor.offset()..self.cursor.text.len());
    }

    /// Only here is an indented line code. After the first rule, it is a rule.
    fn code_before_rules(&mut self) -> Result<(), Fault> {
        loop {
            if self.cursor.sees("%{") {
                self.code_block()?;
            } else if is_blank(self.cursor.peek()) {
                let code = self.indented_lines();
                self.code_among_rules(code);
            } else if self.cursor.is_at_end() || !self.cursor.eat("\n") {
                return Ok(());
            }
        }
    }

    fn code_among_rules(&mut self, code: Range<usize>) {
        self.file.items.push(Item::Comment(code.clone()));
        self.file.code.push(code);
    }

    /// Skips the action too, so that its lines are not taken for rules.
    fn skip_faulty_rule(&mut self, fault: Fault) {
        self.recover(fault);
        let text = self.cursor.text;
        let before = text[..self.cursor.offset()].trim_ascii_end();
        if before.ends_with(b" {") || before.ends_with(b"\t{") {
            self.cursor.insert(before.len() - 1..before.len(), false);
            self.action().ok();
        }
    }

    fn line(&mut self, context: &mut Context) -> Result<(), Fault> {
        let indented = self.cursor.skip_blanks();
        let start = self.cursor.offset();
        if self.cursor.eat("\n") {
            self.file.items.push(Item::BlankLine);
            return Ok(());
        }
        if self.cursor.sees("/*") && !indented {
            self.comment()?;
            let message = "a comment among the rules must be indented";
            return Err(Fault::new(start..start + 2, message, "put a space before it"));
        }
        if self.cursor.sees("/*") || self.cursor.sees("%{") {
            return self.rest_as_code();
        }
        if self.cursor.eat("}") {
            if context.scopes.pop().is_none() {
                let help = "to match a brace, write `\"}\"`";
                return Err(Fault::new(start..start + 1, "`}` closes no scope", help));
            }
            return self.rest_as_code();
        }

        let mut conditions = context.scopes.last().map(|scope| scope.1.clone()).unwrap_or_default();
        if self.cursor.peek() == b'<' && !self.cursor.sees("<<EOF>>") {
            self.condition_list(&mut conditions)?;
        }
        if self.cursor.peek() == b'{' && !self.cursor.sees_reference() && !self.cursor.ahead(1).is_ascii_digit() {
            context.scopes.push((self.cursor.offset(), conditions));
            self.cursor.bump();
            return self.rest_as_code();
        }
        self.rule(start, conditions, context)
    }

    /// Reads a comment or code among the rules, unless a pattern is next.
    fn rest_as_code(&mut self) -> Result<(), Fault> {
        if is_space(self.cursor.peek()) || self.cursor.sees("/*") || self.cursor.sees("%{") {
            let code = self.action()?;
            self.code_among_rules(code);
        }
        Ok(())
    }

    /// Reads `<A,B>` or `<*>`.
    fn condition_list(&mut self, conditions: &mut Conditions) -> Result<(), Fault> {
        let malformed = |span| {
            let help = "write `<A,B>` or `<*>`; to match a `<` first, write `\"<\"`";
            Fault::new(span, "malformed list of start conditions", help)
        };
        loop {
            self.cursor.bump();
            self.cursor.take(usize::MAX, is_space);
            let start = self.cursor.offset();
            if self.cursor.eat("*") {
                conditions.extend(self.file.all_conditions());
            } else {
                let name = self.cursor.name().ok_or_else(|| malformed(self.cursor.here()))?;
                match self.file.condition(name.as_bytes()) {
                    Some(condition) => conditions.extend([condition]),
                    None => self.faults.push(Fault::new(
                        self.cursor.since(start),
                        format!("undeclared start condition `{name}`"),
                        format!("add `%x {name}` or `%s {name}` before the first `%%`"),
                    )),
                }
            }
            let end = self.cursor.here();
            self.cursor.take(usize::MAX, is_space);
            match self.cursor.peek() {
                b',' => {}
                b'>' => break,
                _ => return Err(malformed(end)),
            }
        }
        self.cursor.bump();

        // What the list governs may stand on a later line, but not after a gap on this one.
        let gap = self.cursor.here();
        if self.cursor.skip_blanks() && self.cursor.peek() != b'\n' && !self.cursor.sees("/*") {
            let help = "remove the space; to match one, write `\" \"`";
            return Err(Fault::new(gap, "expected a pattern or `{` right after `>`", help));
        }
        while !self.cursor.is_at_end() && (self.cursor.peek() == b'\n' || self.cursor.sees("/*")) {
            self.rest_as_code()?;
            self.cursor.skip_blanks();
        }
        Ok(())
    }

    fn rule(&mut self, offset: usize, mut conditions: Conditions, context: &mut Context) -> Result<(), Fault> {
        let pattern = if self.cursor.eat("<<EOF>>") {
            conditions = self.eof_conditions(offset, conditions, &mut context.with_eof);
            None
        } else {
            if conditions.is_empty() {
                let all = self.file.all_conditions();
                conditions.extend(all.filter(|id| !self.file.conditions[id.0].exclusive));
            }
            Some(patterns::rule(&mut self.cursor, &mut self.definitions)?)
        };
        if self.cursor.is_in_insertion() {
            let help = "quote the space, or move a comment to a line of its own";
            return Err(Fault::new(self.cursor.here(), "a space ends the pattern inside a definition", help));
        }
        if !is_space(self.cursor.peek()) {
            let help = "`<<EOF>>` is a whole pattern; put a space before the action";
            return Err(Fault::new(self.cursor.here(), "expected an action", help));
        }

        self.cursor.skip_blanks();
        let shares_action = self.cursor.peek() == b'|';
        let action = if shares_action { self.cursor.rest_of_line() } else { self.action()? };
        context.open_bar = shares_action.then_some(action.start);
        if !shares_action {
            self.share_with_earlier_rules(&action);
        }
        self.file.items.push(Item::Rule(Rule { offset, conditions, pattern, action, shares_action }));
        Ok(())
    }

    fn share_with_earlier_rules(&mut self, action: &Range<usize>) {
        for item in self.file.items.iter_mut().rev() {
            match item {
                Item::Rule(rule) if rule.shares_action => rule.action = action.clone(),
                Item::Rule(_) => break,
                _ => {}
            }
        }
    }

    /// A condition keeps its first `<<EOF>>` rule. A rule that names none covers all the rest,
    /// exclusive or not.
    fn eof_conditions(&mut self, offset: usize, named: Conditions, taken: &mut Conditions) -> Conditions {
        let is_hidden = !named.is_disjoint(taken);
        let wanted = if named.is_empty() { self.file.all_conditions().collect() } else { named };
        let free = &wanted - taken;
        if is_hidden || free.is_empty() {
            let message = "`<<EOF>>` is left out where an earlier `<<EOF>>` rule applies, as in flex";
            self.file.notes.push(Note::new(offset, message));
        }
        taken.extend(&free);
        free
    }
}
