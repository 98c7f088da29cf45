//! Symbols: the classes of characters that an expression or a spec does not tell apart.

use std::cell::RefCell;
use std::collections::HashMap;

use lexgen_core::internal::{self as core, ClassId, SetId, Sets};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::ClassLabeller;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(pub usize);

impl Symbol {
    /// The end of input, which a lookahead can name but nothing reads.
    pub const END: Symbol = Symbol(usize::MAX);
}

/// A set of symbols.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Symbols(Vec<Symbol>);

impl Symbols {
    pub fn iter(&self) -> impl Iterator<Item = Symbol> {
        self.0.iter().copied()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        self.0.binary_search(&symbol).is_ok()
    }

    pub fn union(&self, other: &Symbols) -> Symbols {
        self.iter().chain(other.iter()).collect()
    }

    pub fn intersection(&self, other: &Symbols) -> Symbols {
        self.iter().filter(|&symbol| other.contains(symbol)).collect()
    }
}

impl FromIterator<Symbol> for Symbols {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Self {
        let mut symbols: Vec<Symbol> = symbols.into_iter().collect();
        symbols.sort();
        symbols.dedup();
        Symbols(symbols)
    }
}

/// The generator's alphabet, without the cut that it makes at the end of ASCII for speed.
pub struct Alphabet {
    pub generator: core::Alphabet,
    symbol_of_class: Vec<Symbol>,
    /// The characters of each symbol. In a `bytes` lexer, U+00 to U+FF stand for the bytes.
    classes: Vec<ClassUnicode>,
    labeller: ClassLabeller,
    /// Many edges share a set, and naming a Unicode class is slow.
    labels: RefCell<HashMap<Symbols, String>>,
}

impl Alphabet {
    /// `generator` was made from `sets`.
    pub fn new(generator: core::Alphabet, sets: &Sets, labeller: ClassLabeller) -> Self {
        let mut sets_of_class = vec![Vec::new(); generator.class_count()];
        for set in (0..sets.all().len()).map(SetId::new) {
            generator.members(set).iter().for_each(|class| sets_of_class[class.index()].push(set));
        }
        let (mut symbols, mut classes) = (HashMap::new(), Vec::new());
        let mut symbol_of_class = Vec::new();
        for (sets, ranges) in sets_of_class.iter().zip(&generator.classes) {
            let symbol = *symbols.entry(sets).or_insert(Symbol(classes.len()));
            classes.resize(symbols.len(), ClassUnicode::empty());
            // The generator counts the surrogates in with U+D7FF.
            let scalar = |code| char::from_u32(code).unwrap_or('\u{D7FF}');
            let ranges = ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(scalar(low), scalar(high)));
            classes[symbol.0].union(&ClassUnicode::new(ranges));
            symbol_of_class.push(symbol);
        }
        Alphabet { generator, symbol_of_class, classes, labeller, labels: RefCell::default() }
    }

    pub fn symbol(&self, class: ClassId) -> Symbol {
        self.symbol_of_class[class.index()]
    }

    pub fn symbols_of(&self, classes: &[ClassId]) -> Symbols {
        classes.iter().map(|&class| self.symbol(class)).collect()
    }

    pub fn members(&self, set: SetId) -> Symbols {
        self.symbols_of(self.generator.members(set))
    }

    /// One character or byte, made visible.
    pub fn char_label(&self, code: u32) -> String {
        self.labeller.character(char::from_u32(code).unwrap_or('\u{D7FF}'))
    }

    pub fn len(&self) -> usize {
        self.classes.len()
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + use<> {
        (0..self.len()).map(Symbol)
    }

    pub fn ranges(&self, symbol: Symbol) -> &[ClassUnicodeRange] {
        self.classes[symbol.0].ranges()
    }

    pub fn symbol_label(&self, symbol: Symbol) -> String {
        self.label(&Symbols(vec![symbol]))
    }

    /// The set in regex syntax, with `$` for the end of input.
    pub fn label(&self, symbols: &Symbols) -> String {
        if let Some(label) = self.labels.borrow().get(symbols) {
            return label.clone();
        }
        let label = match symbols.0.as_slice() {
            [Symbol::END] => "$".to_owned(),
            [rest @ .., Symbol::END] => format!("{},$", self.label(&Symbols(rest.to_vec()))),
            all => {
                let ranges = all.iter().flat_map(|&symbol| self.ranges(symbol));
                self.labeller.label(&ClassUnicode::new(ranges.copied()))
            }
        };
        self.labels.borrow_mut().insert(symbols.clone(), label.clone());
        label
    }
}
