//! Reads a flex file as flex 2.6 does.

mod atoms;
mod code;
mod cursor;
mod declarations;
mod definitions;
mod flags;
mod options;
mod patterns;
mod references;
mod rules;

use std::collections::BTreeSet;
use std::ops::Range;

use super::pattern::{Definition, DefinitionId, Pattern};
use super::text::{Fault, Note};
use cursor::Cursor;
use definitions::Definitions;
use options::Options;

#[derive(Default)]
pub struct FlexFile {
    pub options: Options,
    /// What `%option prefix` puts in the place of `yy`, if anything.
    pub prefix: String,
    /// `INITIAL` comes first.
    pub conditions: Vec<Condition>,
    /// Each comes after those that it uses.
    pub definitions: Vec<Definition>,
    pub declarations: Vec<Declaration>,
    pub items: Vec<Item>,
    /// The C that is in no action.
    pub code: Vec<Range<usize>>,
    /// The offset of the first `%%`.
    pub rules_start: usize,
    pub notes: Vec<Note>,
}

/// An index into the file's start conditions.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ConditionId(pub usize);

pub const INITIAL: ConditionId = ConditionId(0);

pub type Conditions = BTreeSet<ConditionId>;

pub struct Condition {
    pub name: String,
    exclusive: bool,
}

/// What a spec keeps of the first section.
pub enum Declaration {
    Comment(Range<usize>),
    BlankLine,
    Definition(DefinitionId),
    /// A definition that is no pattern by itself, such as `^foo`: its uses hold its text.
    Fragment(Range<usize>),
}

/// What a spec keeps of the second section.
pub enum Item {
    Comment(Range<usize>),
    BlankLine,
    Rule(Rule),
}

pub struct Rule {
    pub offset: usize,
    /// Where the rule is active, whether it says so or not.
    pub conditions: Conditions,
    /// `None` for `<<EOF>>`.
    pub pattern: Option<RulePattern>,
    pub action: Range<usize>,
    /// Whether the action was written `|`, and so is a later rule's.
    pub shares_action: bool,
}

#[derive(Clone)]
pub struct RulePattern {
    pub at_line_start: bool,
    pub head: Pattern,
    /// The trailing context. For `$` it is a newline.
    pub context: Option<Pattern>,
}

impl FlexFile {
    pub fn condition(&self, name: &[u8]) -> Option<ConditionId> {
        self.conditions.iter().position(|known| known.name.as_bytes() == name).map(ConditionId)
    }

    pub fn all_conditions(&self) -> impl Iterator<Item = ConditionId> + use<> {
        (0..self.conditions.len()).map(ConditionId)
    }

    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.items.iter().filter_map(|item| match item {
            Item::Rule(rule) => Some(rule),
            _ => None,
        })
    }
}

struct Reader<'t> {
    cursor: Cursor<'t>,
    file: FlexFile,
    definitions: Definitions<'t>,
    faults: Vec<Fault>,
}

/// Reads `text`, in which every line ends in `\n`.
pub fn read(text: &[u8]) -> Result<FlexFile, Vec<Fault>> {
    let initial = Condition { name: "INITIAL".into(), exclusive: false };
    let mut reader = Reader {
        cursor: Cursor::new(text),
        file: FlexFile { conditions: vec![initial], ..FlexFile::default() },
        definitions: Definitions::new(text),
        faults: Vec::new(),
    };
    if let Err(fault) = reader.first_section() {
        // With no `%%`, this is hardly a flex file, and a fault for each line would not help.
        reader.faults.truncate(1);
        reader.faults.push(fault);
        return Err(reader.faults);
    }
    let declared = reader.definitions.parsed.len();
    reader.second_section();

    let Reader { mut file, definitions, faults, .. } = reader;
    let later = (declared..definitions.parsed.len()).map(DefinitionId);
    file.declarations.extend(later.map(Declaration::Definition));
    file.definitions = definitions.parsed;
    file.notes.extend(definitions.notes);
    if faults.is_empty() { Ok(file) } else { Err(faults) }
}

/// The byte that all of `text` spells. flex's escapes are C's.
pub fn unescape(text: &[u8]) -> Option<u8> {
    let mut cursor = Cursor::new(text);
    let byte = atoms::byte(&mut cursor);
    (!text.is_empty() && cursor.is_at_end()).then_some(byte)
}

impl Reader<'_> {
    /// Records a fault, and gives up on the rest of its line.
    fn recover(&mut self, fault: Fault) {
        self.faults.push(fault);
        self.cursor.rest_of_line();
    }
}
