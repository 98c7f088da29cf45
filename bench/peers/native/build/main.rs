//! Builds whichever of flex, re2c and simdjson are installed, and sets a `cfg` for each.

mod xid;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const GRAMMARS: [&str; 4] = ["c", "json", "rust", "sql"];

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    println!("cargo::rerun-if-changed=src/simdjson.cpp");
    println!("cargo::rustc-check-cfg=cfg(flex, re2c, simdjson)");
    generator("flex", "l", xid::FLEX, |grammar| vec!["-Cf".into(), format!("--prefix={grammar}_")]);
    generator("re2c", "re", xid::RE2C, |_| vec!["-b".into()]);
    simdjson();
}

fn generator(tool: &str, extension: &str, syntax: xid::Syntax, flags: fn(&str) -> Vec<String>) {
    if Command::new(tool).arg("--version").output().is_err() {
        return;
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut build = cc::Build::new();
    for grammar in GRAMMARS {
        let name = format!("{grammar}.{extension}");
        let mut spec = fs::read_to_string(Path::new("grammars").join(&name)).expect("a grammar");
        if spec.contains(xid::MARKER) {
            spec = spec.replace(xid::MARKER, &xid::definitions(syntax));
        }
        let (input, output) = (out.join(name), out.join(format!("{tool}_{grammar}.c")));
        fs::write(&input, spec).expect("OUT_DIR is writable");
        let mut command = Command::new(tool);
        command.args(flags(grammar)).arg("-o").arg(&output).arg(input);
        assert!(command.status().is_ok_and(|s| s.success()), "{command:?} failed");
        build.file(output);
    }
    build.include("grammars").opt_level(2).warnings(false).compile(tool);
    println!("cargo::rustc-cfg={tool}");
}

fn simdjson() {
    let built = cc::Build::new()
        .cpp(true)
        .std("c++17")
        .file("src/simdjson.cpp")
        .opt_level(2)
        .cargo_warnings(false)
        .try_compile("stage1");
    if built.is_ok() {
        println!("cargo::rustc-link-lib=simdjson");
        println!("cargo::rustc-cfg=simdjson");
    }
}
