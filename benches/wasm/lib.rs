//! The module that `race.mjs` times. `cargo bench --bench wasm` builds and runs it.

#[macro_use]
#[path = "../suite/ours.rs"]
mod ours;
#[allow(dead_code)]
#[path = "../suite/grammars/mod.rs"]
mod grammars;

use std::sync::Mutex;

use grammars::{c, json, python, rust, sql};
use regex_lexgen_race::contender::Contender;

/// In the order of the languages in `main.rs`.
const GRAMMARS: [&[Contender]; 5] =
    [contenders!(c), contenders!(json), contenders!(python), contenders!(rust), contenders!(sql)];

static BYTES: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static TEXT: Mutex<String> = Mutex::new(String::new());

/// Makes room for the caller to write a text.
#[no_mangle]
pub extern "C" fn room(len: usize) -> *mut u8 {
    let mut bytes = BYTES.lock().unwrap();
    *bytes = vec![0; len];
    bytes.as_mut_ptr()
}

#[no_mangle]
pub extern "C" fn take_text() {
    *TEXT.lock().unwrap() = String::from_utf8(std::mem::take(&mut BYTES.lock().unwrap())).unwrap();
}

/// Contender 0 is logos.
#[no_mangle]
pub extern "C" fn fold(grammar: usize, contender: usize) -> u64 {
    (GRAMMARS[grammar][contender].fold)(&TEXT.lock().unwrap())
}
