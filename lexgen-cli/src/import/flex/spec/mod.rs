//! Writes the spec.

mod actions;
mod comments;
mod heads;
mod names;
mod page;
mod spell;

use std::ops::Range;

use super::c;
use super::read::{Conditions, Declaration, FlexFile, INITIAL, Item};
use super::text::{Note, Text, printable};
use super::translate::{FieldType, Translated, Translation};
use crate::import::Draft;
use actions::ActionWriter;
use names::{Namespace, snake_case, upper_camel_case};
use page::Page;
use spell::Speller;

struct Writer<'a> {
    file: &'a FlexFile,
    text: &'a Text,
    speller: Speller<'a>,
    translation: &'a Translation<'a>,
    modes: &'a [String],
    actions: ActionWriter<'a>,
    page: Page,
}

/// Gives the spec, and a note for each token whose name had to change.
pub fn write(file_name: &str, file: &FlexFile, text: &Text, translation: &Translation) -> (Draft, Vec<Note>) {
    let mut space = Namespace::new("_pattern");
    let names: Vec<String> =
        file.definitions.iter().map(|definition| space.claim(&snake_case(&definition.name))).collect();
    let mut space = Namespace::new("Mode");
    let declared = file.conditions[1..].iter().map(|condition| upper_camel_case(&condition.name));
    let modes: Vec<String> = ["Main".to_owned()].into_iter().chain(declared).map(|name| space.claim(&name)).collect();

    let speller = Speller { names: &names, caseless: file.options.caseless };
    let actions = ActionWriter { modes: &modes, helpers: Default::default() };
    let mut writer = Writer { file, text, speller, translation, modes: &modes, actions, page: Page::default() };
    writer.header(file_name);
    let before = std::mem::take(&mut writer.page).finish();
    writer.token_enum();
    writer.declarations();
    let mut renamed = Vec::new();
    writer.rules(&heads::heads(file, text, translation, &mut renamed));
    writer.closing_blocks(&translation.needs_eof);
    writer.helpers();
    let options = ["bytes"].into_iter().chain(file.options.caseless.then_some("ignore_case"));
    (Draft { before, options: options.map(str::to_owned).collect(), after: writer.page.finish() }, renamed)
}

impl Writer<'_> {
    fn header(&mut self, file_name: &str) {
        self.page.comment([format!("Imported from {}.", printable(file_name))]);
        if !self.translation.echoing.is_empty() {
            self.page.comment(["A byte that no rule matches is an error here, where flex would echo it.".into()]);
        }
        for Note { offset, message } in &self.translation.chores {
            self.page.comment([format!("TODO line {}: {message}", self.text.line(*offset))]);
        }
        self.page.gap();
        self.page.line("#[derive(Debug, Clone, PartialEq)]");
    }

    fn token_enum(&mut self) {
        let borrows = self.translation.fields.values().any(|field| field.kind == FieldType::Text);
        self.page.line(if borrows { "pub enum Token<'s>;" } else { "pub enum Token;" });
        self.page.gap();
    }

    fn declarations(&mut self) {
        for declaration in &self.file.declarations {
            match declaration {
                Declaration::Comment(span) => {
                    let lines = self.remarks(span);
                    if !lines.is_empty() {
                        self.page.gap();
                    }
                    self.page.comment(lines);
                }
                Declaration::BlankLine => self.page.gap(),
                Declaration::Definition(id) => {
                    let branches = self.speller.branches(&self.file.definitions[id.0].pattern);
                    self.page.statement(&format!("let {} =", self.speller.names[id.0]), &branches, ";", Vec::new());
                }
                Declaration::Fragment(span) => {
                    let definition = comments::code(&self.text.show(span.clone())).concat();
                    self.page.comment([format!("Written out wherever it is used: {definition}")]);
                }
            }
        }
        self.page.gap();
    }

    fn rules(&mut self, mut heads: &[String]) {
        let mut translated = self.translation.rules.iter();
        // Comments wait for the next rule, to go into its block.
        for run in self.file.items.split_inclusive(|item| matches!(item, Item::Rule(_))) {
            match run.last() {
                Some(Item::Rule(rule)) if rule.conditions.is_empty() => {}
                Some(Item::Rule(rule)) => self.page.enter(self.block(&rule.conditions)),
                _ => self.page.enter(None),
            }
            for item in run {
                match item {
                    Item::BlankLine => self.page.gap(),
                    Item::Comment(span) => self.page.comment(self.remarks(span)),
                    Item::Rule(rule) => {
                        let Some(this) = translated.next() else { continue };
                        let own = heads.split_off(..this.outputs.len()).unwrap_or_default();
                        if !rule.conditions.is_empty() {
                            self.rule(this, own);
                        }
                    }
                }
            }
        }
    }

    fn rule(&mut self, this: &Translated, heads: &[String]) {
        let mut remark = self.remark(this);
        for (output, head) in this.outputs.iter().zip(heads) {
            let branches =
                output.pattern.as_ref().map_or_else(|| vec!["eof".into()], |pattern| self.speller.rule(pattern));
            let tail = self.actions.tail(&output.effects, self.translation.fields.get(&output.gives).copied());
            self.page.statement(head, &branches, &tail, std::mem::take(&mut remark));
        }
    }

    /// The comments in a rule's action, or all of it if there is work left.
    fn remark(&self, this: &Translated) -> Vec<String> {
        let rule = this.rule;
        let todo = format!("TODO line {}:", self.text.line(rule.offset));
        match (this.is_done(), rule.shares_action) {
            (true, true) => Vec::new(),
            (true, false) => self.comments_in(&rule.action),
            (false, true) => vec![format!("{todo} as the next rule")],
            (false, false) => match &comments::code(&self.text.show(c::unbraced(&self.text.bytes, &rule.action)))[..] {
                [] => vec![format!("{todo} flex matches otherwise")],
                [only] => vec![format!("{todo} {only}")],
                lines => [todo].into_iter().chain(lines.iter().map(|line| format!("  {line}"))).collect(),
            },
        }
    }

    fn helpers(&mut self) {
        for helper in &self.actions.helpers {
            self.page.gap();
            helper.source().lines().for_each(|line| self.page.line(line));
        }
    }

    /// Adds what flex does unasked, and declares the modes that have no rules.
    fn closing_blocks(&mut self, needs_eof: &Conditions) {
        if !needs_eof.is_empty() {
            self.page.enter(self.block(needs_eof));
            self.page.gap();
            self.page.comment(["Drops what `more` has kept, as flex does.".into()]);
            self.page.line("skip eof;");
        }
        let mut unnamed: Conditions = self.file.all_conditions().skip(1).collect();
        for conditions in self.file.rules().map(|rule| &rule.conditions).chain([needs_eof]) {
            if conditions.len() < self.modes.len() {
                unnamed.retain(|id| !conditions.contains(id));
            }
        }
        self.page.enter(None);
        self.page.gap();
        for id in unnamed {
            self.page.line(&format!("mode {} {{}}", self.modes[id.0]));
        }
    }

    /// What follows `mode` in the block for these conditions. `Main` alone needs none.
    fn block(&self, conditions: &Conditions) -> Option<String> {
        if conditions.iter().eq([&INITIAL]) {
            return None;
        }
        if conditions.len() == self.modes.len() {
            return Some("*".into());
        }
        Some(conditions.iter().map(|id| &self.modes[id.0][..]).collect::<Vec<_>>().join(", "))
    }

    /// The comments in some C, unless they are about code, which the spec leaves out.
    fn remarks(&self, span: &Range<usize>) -> Vec<String> {
        let has_code = !c::tokens(&self.text.bytes, span.clone()).is_empty();
        if has_code { Vec::new() } else { self.comments_in(span) }
    }

    fn comments_in(&self, span: &Range<usize>) -> Vec<String> {
        let comments = c::comments(&self.text.bytes, span.clone());
        comments.flat_map(|comment| comments::prose(&self.text.show(comment))).collect()
    }
}
