//! Working on a stack of known size, whatever the caller's is.

use std::cell::Cell;
use std::{thread, thread_local};

/// Parsing and printing Rust recurse, and unoptimized they take megabytes. Only the pages that are
/// touched cost memory, but all count against a limit on the address space.
const SIZE: usize = 64 << 20;

thread_local! {
    static IS_OWN: Cell<bool> = const { Cell::new(false) };
}

/// Does the work on a thread with such a stack, or on this one if the system gives none.
pub fn run<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if IS_OWN.get() {
        return work();
    }
    let mut work = Some(work);
    let mut once = || work.take().expect("a thread that has not started has not taken it")();
    let done = thread::scope(|scope| {
        let builder = thread::Builder::new().name("regex-lexgen".into()).stack_size(SIZE);
        let worker = builder.spawn_scoped(scope, || {
            IS_OWN.set(true);
            once()
        });
        worker.map(|worker| worker.join())
    });
    match done {
        Ok(Ok(result)) => result,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(_) => once(),
    }
}
