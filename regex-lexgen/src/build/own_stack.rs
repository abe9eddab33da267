//! Working on a stack of known size, whatever the caller's is.

use std::thread;

/// Parsing and printing Rust recurse, and unoptimized they take megabytes. Only the pages that are
/// touched cost memory.
const SIZE: usize = 64 << 20;

/// Does the work on a thread of its own, or on this one if the system gives none.
pub fn run<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let mut work = Some(work);
    let mut once = || work.take().expect("a thread that has not started has not taken it")();
    let done = thread::scope(|scope| {
        let builder = thread::Builder::new().name("regex-lexgen".into()).stack_size(SIZE);
        builder.spawn_scoped(scope, &mut once).map(|worker| worker.join())
    });
    match done {
        Ok(Ok(result)) => result,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(_) => once(),
    }
}
