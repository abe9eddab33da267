//! The name under which the crate being built depends on `regex-lexgen`.
//!
//! A derive has no `$crate`, so this reads the manifest. If that fails, the usual name is assumed.

mod toml;

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::syntax::Dialect;
use toml::Setting;

const PACKAGE: &str = "regex-lexgen";

/// The name for paths in generated code, if the manifest that cargo names has one.
pub fn runtime_name(dialect: Dialect) -> Option<String> {
    let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let manifest = read(&folder);
    let workspace = || {
        let root = value(&manifest, &["package", "workspace"]).map(|path| folder.join(path));
        let is_root =
            |settings: &Vec<Setting>| settings.iter().any(|one| one.key[0] == "workspace");
        root.as_ref().unwrap_or(&folder).ancestors().map(read).find(is_root).unwrap_or_default()
    };
    let names = names(&manifest, workspace);
    names.iter().find(|name| *name == dialect.usual_crate()).or(names.first()).cloned()
}

fn read(folder: &Path) -> Vec<Setting> {
    toml::settings(&fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default())
}

fn value<'a>(settings: &'a [Setting], key: &[&str]) -> Option<&'a str> {
    settings.iter().find(|setting| setting.key == key).map(|setting| setting.value.as_str())
}

/// Our names among the dependencies, those for the crate's own code first.
fn names(manifest: &[Setting], workspace: impl Fn() -> Vec<Setting>) -> Vec<String> {
    let (root, mut found) = (std::cell::LazyCell::new(workspace), Vec::new());
    for wanted in ["dependencies", "dev-dependencies", "build-dependencies"] {
        for Setting { key, value: given } in manifest {
            let key: Vec<&str> = key.iter().map(String::as_str).collect();
            let (["target", _, table, name, rest @ ..] | [table, name, rest @ ..]) = &key[..]
            else {
                continue;
            };
            let package = match rest {
                _ if table.replace('_', "-") != wanted => continue,
                ["package"] => Some(given.as_str()),
                ["workspace"] => value(&root, &["workspace", "dependencies", name, "package"]),
                _ => None,
            };
            found.extend((package.unwrap_or(name) == PACKAGE).then(|| name.replace('-', "_")));
        }
    }
    let is_ours = value(manifest, &["package", "name"]) == Some(PACKAGE);
    found.extend(is_ours.then(|| PACKAGE.replace('-', "_")));
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_name_however_the_manifest_spells_it() {
        let root = "[workspace.dependencies]\nshared-name = { package = 'regex-lexgen' }";
        for (manifest, expected) in [
            ("[dependencies]\nregex-lexgen = \"0.1\"", Some("regex_lexgen")),
            ("[dependencies]\nregex-lexgen.workspace = true", Some("regex_lexgen")),
            ("[dependencies]\nshared-name = { workspace = true }", Some("shared_name")),
            ("\u{FEFF}[ dependencies.lg ]\r\npackage='regex-lexgen' # ours\r\n", Some("lg")),
            ("[dev_dependencies]\n\"lg\".package = \"regex-lexgen\"", Some("lg")),
            ("dependencies = { a = '1', lg = { package = 'regex-lexgen' } }", Some("lg")),
            (
                "[target.'cfg(any(unix, a = \"b.c\"))'.dependencies]
                lg = { features = [\n'std', # ]\n], path = \"a\\\"#\",\n package = 'regex-lexgen' }",
                Some("lg"),
            ),
            (
                "[[bin]]\nname = 'x'\n[build-dependencies]\nregex-lexgen = '1'
                [dependencies]\nlg = { package = 'regex-lexgen' }",
                Some("lg"),
            ),
            ("[dependencies]\nlogos = '0.16'\n# lg = { package = 'regex-lexgen' }", None),
            ("[package]\nabout = '''\n[dependencies]\nlg.package = 'regex-lexgen'\n'''", None),
            ("[patch.crates-io]\nlg = { package = 'regex-lexgen' }", None),
            ("[dependencies\n} = \"", None),
        ] {
            let names = names(&toml::settings(manifest), || toml::settings(root));
            assert_eq!(names.first().map(String::as_str), expected, "{manifest}");
        }
    }
}
