//! The expressions from which a callback can take its result.

use syn::{Expr, Stmt};

/// An expression that ends a callback.
pub struct Tail<'e> {
    pub expr: &'e Expr,
    /// It ends a block, so that statements can take its place.
    pub ends_block: bool,
    /// The statements before it, in all the blocks around it.
    pub before: Vec<&'e Stmt>,
}

/// Where the value of `expr` comes from, in each of its branches.
pub fn tails(expr: &Expr) -> Vec<Tail<'_>> {
    fn of_block<'e>(block: &'e syn::Block, before: &[&'e Stmt], found: &mut Vec<Tail<'e>>) {
        if let [rest @ .., Stmt::Expr(last, None)] = &block.stmts[..] {
            collect(last, true, before.iter().copied().chain(rest).collect(), found);
        }
    }
    fn collect<'e>(expr: &'e Expr, ends_block: bool, before: Vec<&'e Stmt>, found: &mut Vec<Tail<'e>>) {
        match expr {
            Expr::Block(block) if block.label.is_none() => of_block(&block.block, &before, found),
            Expr::Unsafe(block) => of_block(&block.block, &before, found),
            Expr::If(branch) => {
                if let Some((_, otherwise)) = &branch.else_branch {
                    of_block(&branch.then_branch, &before, found);
                    collect(otherwise, false, before, found);
                }
            }
            Expr::Match(choice) => choice.arms.iter().for_each(|arm| collect(&arm.body, false, before.clone(), found)),
            Expr::Macro(call)
                if ["panic", "unreachable", "todo", "unimplemented"].iter().any(|it| call.mac.path.is_ident(it)) => {}
            Expr::Return(_) => {}
            _ => found.push(Tail { expr, ends_block, before }),
        }
    }
    let mut found = Vec::new();
    collect(expr, false, Vec::new(), &mut found);
    found
}
