//! A rowan tree holds every byte of its text, so this lexer skips nothing. Its kinds are the tree's.

use rowan::GreenNodeBuilder;

lexgen_macro::lexer! {
    pub enum Piece;

    Blank = r"\s+";
    Int = r"[0-9]+";
    Name = r"\p{XID_Start}\p{XID_Continue}*";
    Sign = '+' | '-';
    Star = '*';
    Open = '(';
    Close = ')';

    // Only the parser makes these.
    Error;
    Root;
    Binary;
    Group;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Arithmetic {}

impl rowan::Language for Arithmetic {
    type Kind = PieceKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> PieceKind {
        PieceKind::VARIANTS[usize::from(raw.0)]
    }

    fn kind_to_raw(kind: PieceKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

pub type Node = rowan::SyntaxNode<Arithmetic>;

/// Any text gives a tree. What is missing is an empty `Error` node, and what is left over is in another.
pub fn parse(source: &str) -> Node {
    let mut parser = Parser { tokens: Piece::lexer(source).lookahead(), tree: GreenNodeBuilder::new() };
    parser.node(PieceKind::Root, |parser| {
        parser.sum();
        if parser.peek().is_some() {
            parser.node(PieceKind::Error, |parser| while parser.take() {});
        }
    });
    Node::new_root(parser.tree.finish())
}

struct Parser<'s> {
    tokens: PieceLookahead<'s>,
    tree: GreenNodeBuilder<'static>,
}

fn raw(kind: PieceKind) -> rowan::SyntaxKind {
    <Arithmetic as rowan::Language>::kind_to_raw(kind)
}

fn kind(item: &Result<Piece, PieceError>) -> PieceKind {
    item.as_ref().map_or(PieceKind::Error, Piece::kind)
}

impl Parser<'_> {
    /// Moves the next item into the tree. False at the end.
    fn take(&mut self) -> bool {
        self.tokens.next().map(|item| self.tree.token(raw(kind(&item)), self.tokens.text())).is_some()
    }

    /// The next kind that is not a blank. The blanks before it go into the tree.
    fn peek(&mut self) -> Option<PieceKind> {
        loop {
            match kind(self.tokens.peek()?) {
                PieceKind::Blank => self.take(),
                other => return Some(other),
            };
        }
    }

    fn node(&mut self, kind: PieceKind, children: impl FnOnce(&mut Self)) {
        self.tree.start_node(raw(kind));
        children(self);
        self.tree.finish_node();
    }

    fn sum(&mut self) {
        self.chain(PieceKind::Sign, |parser| parser.chain(PieceKind::Star, Self::atom));
    }

    /// Operands with `operator` between them, grouped from the left.
    fn chain(&mut self, operator: PieceKind, operand: fn(&mut Self)) {
        self.peek();
        let start = self.tree.checkpoint();
        operand(self);
        while self.peek() == Some(operator) {
            self.tree.start_node_at(start, raw(PieceKind::Binary));
            self.take();
            operand(self);
            self.tree.finish_node();
        }
    }

    fn atom(&mut self) {
        match self.peek() {
            Some(PieceKind::Int | PieceKind::Name | PieceKind::Error) => _ = self.take(),
            Some(PieceKind::Open) => self.node(PieceKind::Group, |parser| {
                parser.take();
                parser.sum();
                match parser.peek() {
                    Some(PieceKind::Close) => _ = parser.take(),
                    _ => parser.node(PieceKind::Error, |_| {}),
                }
            }),
            _ => self.node(PieceKind::Error, |_| {}),
        }
    }
}
