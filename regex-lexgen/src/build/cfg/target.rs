//! The settings of a target: cargo's, this machine's, and those that follow from a given one.

use std::env;
use std::string::ToString;
use std::vec::Vec;

use super::Setting;

/// What a target fixes, and cargo tells a build script truly. `panic` is not among them: cargo
/// gives the target's default, whatever the profile says.
pub const TOLD_BY_CARGO: &str = "unix windows target_family target_os target_arch target_endian \
    target_pointer_width target_env target_abi target_vendor target_feature target_has_atomic";
/// What a program can know of the machine that it runs on.
pub const TOLD_BY_MACHINE: &str =
    "unix windows target_family target_os target_arch target_endian target_pointer_width";

const APPLE_SYSTEMS: &str = "macos ios tvos watchos visionos";
const OTHER_UNIX_SYSTEMS: &str = "aix android cygwin dragonfly emscripten espidf freebsd fuchsia \
    haiku hurd illumos l4re linux lynxos178 managarm netbsd nto nuttx openbsd qurt redox rtems \
    solaris vita vxworks";
const BIG_ENDIAN: &str = "m68k mips mips64 powerpc powerpc64 s390x sparc sparc64";

pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|one| one == word)
}

/// Features are among these, as `CARGO_CFG_FEATURE`.
pub fn from_cargo() -> Vec<Setting> {
    let mut settings = Vec::new();
    for (name, values) in env::vars_os() {
        let name = name.to_str().and_then(|name| name.strip_prefix("CARGO_CFG_"));
        let (Some(name), Some(values)) = (name.map(str::to_lowercase), values.to_str()) else {
            continue;
        };
        settings.extend(values.split(',').map(|value| Setting::new(&name, Some(value))));
        settings.extend(values.is_empty().then(|| Setting::new(&name, None)));
    }
    settings
}

/// The settings of the target that is most like this machine, among those with the `given` ones.
pub fn nearest(given: &[Setting]) -> Vec<Setting> {
    let value = |name: &str| given.iter().find(|one| one.name == name)?.value.as_deref();
    let has_family = |family: &str| {
        let spellings = [Setting::new(family, None), Setting::new("target_family", Some(family))];
        spellings.iter().any(|one| given.contains(one))
    };
    let is_for_wasm =
        has_family("wasm") || matches!(value("target_os"), Some("wasi" | "emscripten"));
    let arch =
        value("target_arch").unwrap_or(if is_for_wasm { "wasm32" } else { env::consts::ARCH });
    let is_wasm = arch.starts_with("wasm");
    let os = value("target_os").unwrap_or(match value("target_vendor") {
        _ if has_family("windows") => "windows",
        Some("apple") if !cfg!(target_vendor = "apple") => "macos",
        _ if has_family("unix") && is_wasm => "emscripten",
        _ if has_family("unix") && !cfg!(unix) => "linux",
        _ if is_wasm => "unknown",
        _ => env::consts::OS,
    });
    let is_apple = is_among(os, APPLE_SYSTEMS);
    let (vendor, environment) = match os {
        "windows" => ("pc", "msvc"),
        "linux" if cfg!(target_env = "musl") => ("unknown", "musl"),
        "linux" => ("unknown", "gnu"),
        _ => (if is_apple { "apple" } else { "unknown" }, ""),
    };
    let (width, is_big_endian) = match arch {
        env::consts::ARCH => (usize::BITS, cfg!(target_endian = "big")),
        "avr" | "msp430" => (16, false),
        _ if arch.contains("64") || arch == "s390x" => (64, is_among(arch, BIG_ENDIAN)),
        _ => (32, is_among(arch, BIG_ENDIAN)),
    };
    let usual = [
        ("target_os", os),
        ("target_arch", arch),
        ("target_vendor", vendor),
        ("target_env", environment),
        ("target_endian", if is_big_endian { "big" } else { "little" }),
        ("target_pointer_width", &width.to_string()),
        ("panic", if is_wasm { "abort" } else { "unwind" }),
    ];
    let usual = usual.into_iter().filter(|(name, _)| value(name).is_none());
    let mut settings: Vec<_> = usual.map(|(name, value)| Setting::new(name, Some(value))).collect();
    let is_unix = is_apple || is_among(os, OTHER_UNIX_SYSTEMS);
    for (family, holds) in [("unix", is_unix), ("windows", os == "windows"), ("wasm", is_wasm)] {
        if holds || has_family(family) {
            settings.push(Setting::new("target_family", Some(family)));
            settings.extend((family != "wasm").then(|| Setting::new(family, None)));
        }
    }
    settings
}
