//! What the package around a file says: which logos it uses, and what it may not use.

use std::fs;
use std::path::{Path, PathBuf};

use toml::de::{DeTable, DeValue};

#[derive(Default)]
pub struct Package {
    /// The release of logos as `(major, minor)`, and the file that says so.
    pub logos: Option<((u32, u32), &'static str)>,
    /// What the manifest calls logos, if it renames it.
    pub logos_name: Option<String>,
    pub no_std: bool,
    pub forbids_unsafe: bool,
}

impl Package {
    /// Reads the nearest manifest above `file`. What is missing or malformed says nothing.
    pub fn around(file: &Path) -> Package {
        let file = fs::canonicalize(file).unwrap_or_else(|_| PathBuf::from(file));
        let mut manifests = files_above(&file, "Cargo.toml");
        let Some((folder, text)) = manifests.next() else { return Package::default() };
        let Some(manifest) = parse(&text) else { return Package::default() };

        let mut package = Package::default();
        if let Ok(root) = fs::read_to_string(folder.join("src/lib.rs")) {
            let attributes = || root.lines().filter(|line| line.starts_with("#!["));
            package.no_std = attributes().any(|line| line.contains("no_std"));
            package.forbids_unsafe = attributes()
                .any(|line| line.contains("unsafe_code") && (line.contains("forbid(") || line.contains("deny(")));
        }

        let workspaces: Vec<String> = manifests.map(|(_, text)| text).collect();
        let workspaces: Vec<DeValue> = workspaces.iter().filter_map(|text| parse(text)).collect();
        let own = logos_dependencies(&manifest);
        let mut entries: Vec<&DeValue> = own.iter().map(|(_, entry)| *entry).collect();
        if let [(name, entry), ..] = own[..] {
            package.logos_name = Some(name.replace('-', "_"));
            if field(entry, "workspace").is_some() {
                let shared = |root| field(field(field(root, "workspace")?, "dependencies")?, name);
                entries.extend([&manifest].into_iter().chain(&workspaces).find_map(shared));
            }
        }
        let features = entries.iter().filter_map(|entry| field(entry, "features")?.as_array());
        package.forbids_unsafe |= features.flatten().any(|name| name.get_ref().as_str() == Some("forbid_unsafe"));

        let required = entries.iter().filter_map(|entry| field(entry, "version").unwrap_or(entry).as_str());
        package.logos = match the_only(required.filter_map(pinned_release)) {
            Some(release) => Some((release, "Cargo.toml")),
            None if own.is_empty() => None,
            None => locked_release(&file).map(|release| (release, "Cargo.lock")),
        };
        package
    }
}

/// The folder and text of each file called `name` above `file`, nearest first.
fn files_above<'a>(file: &'a Path, name: &'a str) -> impl Iterator<Item = (&'a Path, String)> {
    file.ancestors().skip(1).filter_map(move |folder| Some((folder, fs::read_to_string(folder.join(name)).ok()?)))
}

fn parse(text: &str) -> Option<DeValue<'_>> {
    Some(DeValue::Table(DeTable::parse(text).ok()?.into_inner()))
}

fn field<'a, 'i>(table: &'a DeValue<'i>, key: &str) -> Option<&'a DeValue<'i>> {
    Some(table.get(key)?.get_ref())
}

fn fields<'a, 'i>(table: Option<&'a DeValue<'i>>) -> impl Iterator<Item = (&'a str, &'a DeValue<'i>)> {
    let pairs = table.and_then(DeValue::as_table).into_iter().flatten();
    pairs.map(|(key, value)| (key.get_ref().as_ref(), value.get_ref()))
}

/// Each dependency on logos, of any kind and for any target, under the name that it is given.
fn logos_dependencies<'a, 'i>(manifest: &'a DeValue<'i>) -> Vec<(&'a str, &'a DeValue<'i>)> {
    let targets = fields(field(manifest, "target")).map(|(_, target)| target);
    let kinds = ["dependencies", "dev-dependencies", "build-dependencies"];
    let tables = [manifest].into_iter().chain(targets).flat_map(|table| kinds.map(|kind| field(table, kind)));
    let is_logos = |name, entry| field(entry, "package").and_then(DeValue::as_str).unwrap_or(name) == "logos";
    tables.flat_map(fields).filter(|&(name, entry)| is_logos(name, entry)).collect()
}

/// The one release that a requirement such as `^0.13.1` allows. `None` for `*` or `>=0.12`.
fn pinned_release(requirement: &str) -> Option<(u32, u32)> {
    let mut numbers = requirement.trim_start_matches(['^', '~', '=', ' ']).split('.');
    Some((numbers.next()?.parse().ok()?, numbers.next()?.parse().ok()?))
}

fn locked_release(file: &Path) -> Option<(u32, u32)> {
    let (_, text) = files_above(file, "Cargo.lock").next()?;
    let lock = parse(&text)?;
    let packages = field(&lock, "package")?.as_array()?.iter().map(|package| package.get_ref());
    let logos = packages.filter(|package| field(package, "name").and_then(DeValue::as_str) == Some("logos"));
    the_only(logos.filter_map(|package| pinned_release(field(package, "version")?.as_str()?)))
}

fn the_only(mut releases: impl Iterator<Item = (u32, u32)>) -> Option<(u32, u32)> {
    let first = releases.next()?;
    releases.all(|other| other == first).then_some(first)
}
