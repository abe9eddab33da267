//! The text of the run time's files.

macro_rules! sources {
    ($($path:literal,)*) => {
        &[$(($path, include_str!(concat!("../../", $path)))),*]
    };
}

/// Every file under `src` but the generator's, with its text.
const SOURCES: &[(&str, &str)] = sources! {
    "actions.rs",
    "adapters/mod.rs",
    "adapters/winnow.rs",
    "bulk.rs",
    "byte_table.rs",
    "callback.rs",
    "diagnostic.rs",
    "engine/block/driver.rs",
    "engine/block/folded.rs",
    "engine/block/found.rs",
    "engine/block/lanes.rs",
    "engine/block/mod.rs",
    "engine/block/pace.rs",
    "engine/block/pairs.rs",
    "engine/block/queue.rs",
    "engine/careful/back_reference.rs",
    "engine/careful/memo.rs",
    "engine/careful/mod.rs",
    "engine/careful/room.rs",
    "engine/careful/stretch.rs",
    "engine/context/closers.rs",
    "engine/context/layout.rs",
    "engine/context/margin.rs",
    "engine/context/memory.rs",
    "engine/context/mod.rs",
    "engine/context/stack.rs",
    "engine/cursor/fallback.rs",
    "engine/cursor/matcher.rs",
    "engine/cursor/mod.rs",
    "engine/cursor/modes.rs",
    "engine/cursor/place.rs",
    "engine/cursor/token.rs",
    "engine/direct/flat.rs",
    "engine/direct/keywords.rs",
    "engine/direct/mod.rs",
    "engine/direct/self_loop.rs",
    "engine/groups.rs",
    "engine/mod.rs",
    "engine/raw/cast.rs",
    "engine/raw/mod.rs",
    "engine/raw/neon.rs",
    "engine/raw/pool.rs",
    "engine/raw/wasm.rs",
    "engine/raw/x86.rs",
    "engine/shared.rs",
    "engine/tables.rs",
    "engine/vectors/interface.rs",
    "engine/vectors/mod.rs",
    "engine/vectors/portable.rs",
    "errors.rs",
    "fault.rs",
    "fields.rs",
    "heap_fields.rs",
    "kind.rs",
    "lexer.rs",
    "lexicon.rs",
    "lib.rs",
    "line_counter.rs",
    "line_index.rs",
    "modes.rs",
    "parts.rs",
    "position.rs",
    "release.rs",
    "source.rs",
    "state.rs",
    "stream/bounds.rs",
    "stream/callbacks.rs",
    "stream/mod.rs",
    "stream/window.rs",
    "tokens/columns.rs",
    "tokens/mod.rs",
    "tokens/relex.rs",
    "tokens/snapshots.rs",
    "values/escapes.rs",
    "values/floats.rs",
    "values/integers.rs",
    "values/mod.rs",
    "values/textual.rs",
    "watch.rs",
};

/// The file of the module at `path`, such as `engine::block`.
pub fn source(path: &str) -> &'static str {
    let stem = if path.is_empty() { "lib".into() } else { path.replace("::", "/") };
    let is_its = |name: &str| matches!(name.strip_prefix(&*stem), Some(".rs" | "/mod.rs"));
    SOURCES.iter().find(|(name, _)| is_its(name)).expect("a test sees that all are listed").1
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::SOURCES;

    fn check(root: &Path, folder: &Path) {
        for entry in folder.read_dir().unwrap() {
            let path = entry.unwrap().path();
            let name = path.strip_prefix(root).unwrap();
            if path.is_dir() && name != Path::new("build") {
                check(root, &path);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let listed = SOURCES.iter().any(|source| Path::new(source.0) == name);
                assert!(listed, "add {name:?} to {}", file!());
            }
        }
    }

    #[test]
    fn every_file_of_the_run_time_is_listed() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        check(&root, &root);
    }
}
