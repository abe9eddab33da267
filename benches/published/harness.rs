// The `main` around the functions `work` and `describe`, for `published.py`.
//
// `PROGRAM check FILE` prints a digest of the results, and `PROGRAM time FILE` the shortest time for a
// pass, in nanoseconds. `PROGRAM repeat FILE` makes 20 passes, for callgrind. The file holds the inputs,
// with a zero byte between them.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

fn main() {
    let [_, task, path] = &std::env::args().collect::<Vec<_>>()[..] else { panic!("see harness.rs") };
    let file = std::fs::read_to_string(path).unwrap();
    let inputs: Vec<&str> = file.split('\0').collect();
    if task == "check" {
        let mut digest = DefaultHasher::new();
        for description in inputs.iter().map(|input| describe(input)) {
            // A hash map prints its entries in any order.
            let mut lines: Vec<_> = description.lines().collect();
            lines.sort();
            lines.hash(&mut digest);
        }
        return println!("{:x}", digest.finish());
    }
    let pass = || inputs.iter().for_each(|input| work(black_box(input)));
    if task == "repeat" {
        return (0..20).for_each(|_| pass());
    }
    let (began, mut shortest) = (Instant::now(), Duration::MAX);
    while began.elapsed() < Duration::from_millis(40) {
        let start = Instant::now();
        pass();
        shortest = shortest.min(start.elapsed());
    }
    println!("{}", shortest.as_nanos());
}
