//! A generated file keeps its private parts from the code beside it. `tests/usage` does this for the macro.

use lexgen_tests::sealing;

use crate::{folder, pass};

#[test]
fn no_way_in_compiles() {
    pass(sealing::check(&folder("sealed"), &pass(sealing::code())));
}
