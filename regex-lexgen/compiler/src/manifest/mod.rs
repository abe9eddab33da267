//! What the manifest of the crate being built says: its features, and its name for the run time.
//!
//! A derive has no `$crate`, so this reads the manifest. If that fails, the usual name is assumed.

mod toml;

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::syntax::Dialect;
use toml::Setting;

/// The package of the run time.
pub const RUNTIME: &str = "regex-lexgen";
/// The package that exports the run time in the place of logos.
pub const STAND_IN: &str = "logos";

/// The manifest that cargo names.
pub struct Manifest {
    dependencies: Vec<Dependency>,
    features: Vec<String>,
}

struct Dependency {
    name: String,
    package: String,
    reach: Reach,
}

/// Which of a package's builds have a dependency, from most to fewest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    Always,
    /// It is optional, or for some targets.
    Sometimes,
    Tests,
    BuildScript,
}

impl Manifest {
    /// `None` outside cargo.
    pub fn current() -> Option<Self> {
        let folder = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
        let manifest = read(&folder);
        let workspace = || {
            let root = value(&manifest, &["package", "workspace"]).map(|path| folder.join(path));
            let is_root =
                |settings: &Vec<Setting>| settings.iter().any(|one| one.key[0] == "workspace");
            root.as_ref().unwrap_or(&folder).ancestors().map(read).find(is_root).unwrap_or_default()
        };
        Some(Manifest::new(&manifest, workspace))
    }

    fn new(manifest: &[Setting], workspace: impl Fn() -> Vec<Setting>) -> Self {
        let root = std::cell::LazyCell::new(workspace);
        let (mut dependencies, mut features) = (Vec::new(), Vec::new());
        for Setting { key, .. } in manifest {
            let key: Vec<&str> = key.iter().map(String::as_str).collect();
            let (entry, table, name) = match key[..] {
                ["target", _, table, name, ..] => (&key[..4], table, name),
                [table, name, ..] => (&key[..2], table, name),
                _ => continue,
            };
            let option = |option| value(manifest, &[entry, &[option]].concat());
            let is_optional = option("optional") == Some("true");
            features.extend((is_optional || table == "features").then(|| name.to_owned()));
            let reach = match table.replace('_', "-").as_str() {
                "dependencies" if is_optional || entry[0] == "target" => Reach::Sometimes,
                "dependencies" => Reach::Always,
                "dev-dependencies" => Reach::Tests,
                "build-dependencies" => Reach::BuildScript,
                _ => continue,
            };
            let inherited = |_| value(&root, &["workspace", "dependencies", name, "package"]);
            let package = option("package").or_else(|| option("workspace").and_then(inherited));
            let package = package.unwrap_or(name).to_owned();
            dependencies.push(Dependency { name: name.replace('-', "_"), package, reach });
        }
        if value(manifest, &["package", "name"]) == Some(RUNTIME) {
            let (name, package) = (RUNTIME.replace('-', "_"), RUNTIME.to_owned());
            dependencies.push(Dependency { name, package, reach: Reach::Tests });
        }
        Manifest { dependencies, features }
    }

    /// The name for paths in generated code: that of one of these packages, whichever the crate is
    /// surest to have, and then the earlier.
    pub fn name_of(&self, packages: &[&str], dialect: Dialect) -> Option<String> {
        let compiles_build_script =
            env::var("CARGO_CRATE_NAME").is_ok_and(|name| name.starts_with("build_script_"));
        let ranked = self.dependencies.iter().filter_map(|Dependency { name, package, reach }| {
            let place = packages.iter().position(|wanted| wanted == package)?;
            let is_absent = compiles_build_script && *reach != Reach::BuildScript;
            Some(((is_absent, *reach, place, name != dialect.usual_crate()), name))
        });
        ranked.min_by_key(|&(rank, _)| rank).map(|(_, name)| name.clone())
    }

    /// Whether cargo can turn on a feature of this name.
    pub fn has_feature(&self, name: &str) -> bool {
        self.features.iter().any(|feature| feature == name)
    }
}

fn read(folder: &Path) -> Vec<Setting> {
    toml::settings(&fs::read_to_string(folder.join("Cargo.toml")).unwrap_or_default())
}

fn value<'a>(settings: &'a [Setting], key: &[&str]) -> Option<&'a str> {
    settings.iter().find(|setting| setting.key == key).map(|setting| setting.value.as_str())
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
            let read = Manifest::new(&toml::settings(manifest), || toml::settings(root));
            assert_eq!(read.name_of(&[RUNTIME], Dialect::Lexer).as_deref(), expected, "{manifest}");
        }
    }

    #[test]
    fn prefers_the_dependency_that_every_build_has() {
        for (ours, expected) in [
            ("[dev-dependencies]\nregex-lexgen = '1'", "logos"),
            ("[build-dependencies]\nregex-lexgen = '1'", "logos"),
            ("[target.'cfg(windows)'.dependencies]\nregex-lexgen = '1'", "logos"),
            ("regex-lexgen = { version = '1', optional = true }", "logos"),
            ("regex-lexgen = { version = '1', optional = false }", "regex_lexgen"),
        ] {
            let settings = toml::settings(&format!("[dependencies]\nlogos = '0.16'\n{ours}"));
            let name =
                Manifest::new(&settings, Vec::new).name_of(&[RUNTIME, STAND_IN], Dialect::Logos);
            assert_eq!(name.as_deref(), Some(expected), "{ours}");
        }
    }

    #[test]
    fn an_optional_dependency_is_a_feature_too() {
        let text = "[features]\njson = []\n[dependencies]\nsome-yaml.optional = true\nlog = '1'";
        let manifest = Manifest::new(&toml::settings(text), Vec::new);
        let features = ["json", "some-yaml", "log"].map(|name| manifest.has_feature(name));
        assert_eq!(features, [true, true, false]);
    }
}
