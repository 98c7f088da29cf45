//! What `-o` does to links, owners and pipes.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};

use crate::{Folder, WORDS};

const GENERATE: &str = "lexgen generate words.lexgen -o lexer.rs";

#[test]
fn dangling_links_are_followed() {
    let folder = Folder::new();
    fs::create_dir(folder.path("src")).unwrap();
    symlink("src/link.rs", folder.path("lexer.rs")).unwrap();
    symlink("real.rs", folder.path("src/link.rs")).unwrap();
    folder.ok(GENERATE);
    assert!(folder.path("lexer.rs").is_symlink() && folder.path("src/link.rs").is_symlink());
    assert!(folder.read("src/real.rs") == folder.ok("lexgen generate words.lexgen"));

    symlink("loop.rs", folder.path("loop.rs")).unwrap();
    folder.run("lexgen generate words.lexgen -o loop.rs").fails(2, "cannot write loop.rs");
    assert!(folder.path("loop.rs").is_symlink());
}

#[test]
fn hard_links_see_the_new_text() {
    let folder = Folder::new();
    folder.write("lexer.rs", "old".repeat(500_000));
    fs::hard_link(folder.path("lexer.rs"), folder.path("other.rs")).unwrap();
    folder.ok(GENERATE);
    assert!(folder.read("other.rs") == folder.ok("lexgen generate words.lexgen"));
}

#[test]
fn a_hard_link_to_the_input_is_the_input() {
    let folder = Folder::new();
    fs::hard_link(folder.path("words.lexgen"), folder.path("lexer.rs")).unwrap();
    folder.run(GENERATE).fails(2, "overwrite its own input");
    assert_eq!(folder.read("words.lexgen"), WORDS);
}

#[test]
fn owner_and_permissions_stay() {
    let folder = Folder::new();
    let path = folder.path("lexer.rs");
    folder.write("lexer.rs", "old");
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    // Only root can give a file away.
    let _ = chown(&path, Some(12), Some(34));
    let rights = || fs::metadata(&path).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
    let before = rights();
    folder.ok(GENERATE);
    assert_eq!(rights(), before);
    assert!(folder.read("lexer.rs").contains("enum Token"));
}

#[test]
fn a_reader_may_leave_a_named_pipe() {
    let folder = Folder::new();
    // More than a pipe holds, so that the write cannot be over before the reader leaves.
    folder.write("words.lexgen", format!("{WORDS}const LONG: &str = \"{}\";", "x".repeat(1 << 21)));
    folder.ok("mkfifo lexer.rs");
    let pipe = folder.path("lexer.rs");
    std::thread::spawn(|| drop(fs::File::open(pipe)));
    folder.ok(GENERATE);
}
