//! The `lexgen` command.

fn main() {}
