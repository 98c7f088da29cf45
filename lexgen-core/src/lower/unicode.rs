//! Works out each Unicode class of a spec once.
//!
//! regex-syntax copies a class's ranges for each use, and folds case a code point at a time, so
//! two bytes of a regex can cost it kilobytes and milliseconds. It is given stand-ins instead.

use crate::ir::spec::Options;
use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};
use std::collections::HashMap;
use std::sync::LazyLock;

/// A stand-in is a group whose number is this plus a [`UnicodeId`]. No regex has that many groups.
const FIRST_STAND_IN: u32 = 1 << 31;

/// In a text lexer, a class takes a position's share of memory for this many of its ranges.
const RANGES_PER_POSITION: usize = 32;

pub static WORD: LazyLock<ClassUnicode> = LazyLock::new(|| named(r"\w"));

/// Folding leaves all other characters as they are.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| named(r"\p{Cased}"));

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct UnicodeId(u32);

/// The flags that a class depends on.
#[derive(Clone, Copy)]
pub struct Flags {
    pub unicode: bool,
    pub fold: bool,
}

pub struct UnicodeClasses {
    /// `None` once there is no room.
    classes: Vec<Option<ClassUnicode>>,
    /// By text and case folding.
    ids: HashMap<(String, bool), UnicodeId>,
    /// Likewise, the named classes inside them.
    names: HashMap<(String, bool), ClassUnicode>,
    /// How many more ranges `max_positions` allows.
    room: usize,
}

impl UnicodeId {
    pub fn of_stand_in(hir: &Hir) -> Option<Self> {
        let HirKind::Capture(group) = hir.kind() else { return None };
        group.index.checked_sub(FIRST_STAND_IN).map(UnicodeId)
    }
}

impl UnicodeClasses {
    pub fn new(options: &Options) -> Self {
        let room =
            options.limits.positions.max(1000).saturating_mul(if options.bytes { 1 } else { RANGES_PER_POSITION });
        UnicodeClasses { classes: Vec::new(), ids: HashMap::new(), names: HashMap::new(), room }
    }

    /// `None` if the spec's classes have passed `max_positions`.
    pub fn get(&self, id: UnicodeId) -> Option<&ClassUnicode> {
        self.classes[id.0 as usize].as_ref()
    }

    /// Puts a stand-in for each Unicode class in `node`. A faulty one stays, to be reported.
    pub fn replace(&mut self, node: &mut Ast, flags: &mut Flags) {
        let after = |set: &ast::Flags| Flags {
            unicode: set.flag_state(Flag::Unicode).unwrap_or(flags.unicode),
            fold: set.flag_state(Flag::CaseInsensitive).unwrap_or(flags.fold),
        };
        let item = match node {
            Ast::Flags(set) => return *flags = after(&set.flags),
            Ast::Group(group) => {
                let mut inside = group.flags().map_or(*flags, after);
                return self.replace(&mut group.ast, &mut inside);
            }
            Ast::Repetition(repeat) => return self.replace(&mut repeat.ast, flags),
            Ast::Concat(concat) => return concat.asts.iter_mut().for_each(|part| self.replace(part, flags)),
            Ast::Alternation(choice) => return choice.asts.iter_mut().for_each(|branch| self.replace(branch, flags)),
            _ if !flags.unicode => return,
            Ast::ClassPerl(class) => ClassSetItem::Perl((**class).clone()),
            Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
            Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
            _ => return,
        };
        if let Some(id) = self.id(node.to_string(), &item, flags.fold) {
            let (span, kind) = (*node.span(), ast::GroupKind::CaptureIndex(FIRST_STAND_IN + id.0));
            *node = Ast::group(ast::Group { span, kind, ast: Box::new(Ast::dot(span)) });
        }
    }

    fn id(&mut self, text: String, item: &ClassSetItem, fold: bool) -> Option<UnicodeId> {
        let key = (text, fold);
        if let Some(&known) = self.ids.get(&key) {
            return Some(known);
        }
        let class = if self.room > 0 { Some(self.item(item, fold)?) } else { None };
        let wide = class.iter().flat_map(ClassUnicode::iter).filter(|range| !range.end().is_ascii());
        self.room = self.room.saturating_sub(wide.count());
        self.classes.push(class);
        Some(*self.ids.entry(key).or_insert(UnicodeId(self.classes.len() as u32 - 1)))
    }

    fn set(&mut self, set: &ClassSet, fold: bool) -> Option<ClassUnicode> {
        let operation = match set {
            ClassSet::Item(item) => return Some(folded(self.item(item, fold)?, fold)),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs, fold)?, self.set(&operation.rhs, fold)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Some(left)
    }

    /// Case is folded before a class is negated. The rest of the folding is left to `set`.
    fn item(&mut self, item: &ClassSetItem, fold: bool) -> Option<ClassUnicode> {
        let range = |low, high| Some(ClassUnicode::new([ClassUnicodeRange::new(low, high)]));
        match item {
            ClassSetItem::Empty(_) => Some(ClassUnicode::empty()),
            ClassSetItem::Literal(literal) => range(literal.c, literal.c),
            ClassSetItem::Range(ends) => range(ends.start.c, ends.end.c),
            ClassSetItem::Bracketed(class) => Some(negated(self.set(&class.kind, fold)?, class.negated)),
            ClassSetItem::Union(union) => {
                let (mut all, mut waiting) = (ClassUnicode::empty(), Vec::new());
                for item in &union.items {
                    waiting.extend(self.item(item, fold)?.iter());
                    // Merging takes as long as the union is, so wait for as many ranges again.
                    if waiting.len() > all.ranges().len() {
                        all.union(&ClassUnicode::new(waiting.drain(..)));
                    }
                }
                all.union(&ClassUnicode::new(waiting));
                Some(all)
            }
            ClassSetItem::Perl(_) => self.name(item, false, false),
            ClassSetItem::Ascii(class) => self.name(item, class.negated, fold),
            ClassSetItem::Unicode(class) => self.name(item, class.is_negated(), fold),
        }
    }

    fn name(&mut self, item: &ClassSetItem, is_negated: bool, fold: bool) -> Option<ClassUnicode> {
        let kind = ClassSet::Item(item.clone());
        let alone = Ast::class_bracketed(ast::ClassBracketed { span: *item.span(), negated: false, kind });
        let key = (alone.to_string(), fold);
        if !self.names.contains_key(&key) {
            let class = class_of(&Translator::new().translate("", &alone).ok()?)?;
            self.names.insert(key.clone(), negated(folded(negated(class, is_negated), fold), is_negated));
        }
        self.names.get(&key).cloned()
    }
}

fn negated(mut class: ClassUnicode, negate: bool) -> ClassUnicode {
    if negate {
        class.negate();
    }
    class
}

fn folded(mut class: ClassUnicode, fold: bool) -> ClassUnicode {
    if fold {
        let mut cased = class.clone();
        if !class.is_ascii() {
            cased.intersect(&CASED);
        }
        cased.case_fold_simple();
        class.union(&cased);
    }
    class
}

/// regex-syntax has other forms for a class of one character, or of none.
fn class_of(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        HirKind::Literal(only) => {
            Some(ClassUnicode::new(str::from_utf8(&only.0).ok()?.chars().map(|c| ClassUnicodeRange::new(c, c))))
        }
        _ => None,
    }
}

fn named(name: &str) -> ClassUnicode {
    regex_syntax::parse(name).ok().and_then(|hir| class_of(&hir)).unwrap_or_else(ClassUnicode::empty)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_are_those_of_regex_syntax() {
        let items = [r"k", r"a-ſ", r"\d", r"\p{Lu}", r"\p{Zl}", r"\p{sc!=Greek}", "[:^upper:]", "[^sǅ]", r"\x{345}ⓐ"];
        let mut classes = UnicodeClasses::new(&Options::default());
        for (index, left) in items.iter().enumerate() {
            for (step, operator) in ["", "&&", "--", "~~"].iter().enumerate() {
                let right = items[(index + step + 1) % items.len()];
                for (fold, not) in [(false, ""), (true, ""), (true, "^")] {
                    let text = format!("[{not}{left}{operator}{right}]");
                    let mut tree = ast::parse::Parser::new().parse(&text).unwrap();
                    classes.replace(&mut tree, &mut Flags { unicode: true, fold });
                    let id = UnicodeId::of_stand_in(&Translator::new().translate(&text, &tree).unwrap()).unwrap();
                    let text = if fold { format!("(?i){text}") } else { text };
                    assert_eq!(classes.get(id), Some(&named(&text)), "{text}");
                }
            }
        }
    }

    #[test]
    fn only_cased_characters_fold() {
        let uncased = Vec::from_iter(negated(CASED.clone(), true).iter().flat_map(|range| range.start()..=range.end()));
        for c in uncased {
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            class.case_fold_simple();
            assert_eq!(class.ranges(), [ClassUnicodeRange::new(c, c)]);
        }
    }
}
