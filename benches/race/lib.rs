//! Times programs side by side, on a machine that may be busy.
//!
//! The runners take turns for many rounds, so that a slow spell hits all of them. Noise only ever adds
//! time, so each runner's shortest round counts.

pub mod contender;

use std::hint::black_box;
use std::time::{Duration, Instant};

/// One pass over an input. It returns a checksum, so that its work cannot be optimised away.
pub type Runner = Box<dyn FnMut() -> u64>;

const FEWEST_ROUNDS: usize = 5;

/// The throughput of each runner in MB/s, where one pass covers `bytes`.
pub fn race(runners: &mut [Runner], bytes: usize, time_per_runner: Duration) -> Vec<f64> {
    let mut shortest = vec![Duration::MAX; runners.len()];
    let deadline = Instant::now() + time_per_runner * runners.len() as u32;
    let mut rounds = 0;
    while rounds < FEWEST_ROUNDS || Instant::now() < deadline {
        for (runner, shortest) in runners.iter_mut().zip(&mut shortest) {
            let start = Instant::now();
            black_box(runner());
            *shortest = start.elapsed().min(*shortest);
        }
        rounds += 1;
    }
    let throughput = |time: Duration| bytes as f64 / 1e6 / time.as_secs_f64();
    shortest.into_iter().map(throughput).collect()
}

/// Mixes a token into a checksum: the cheapest consumer that needs every kind and span.
#[inline(always)]
pub fn fold_token(sum: u64, kind: u64, start: usize, end: usize) -> u64 {
    sum.rotate_left(5) ^ (kind + ((start as u64) << 8)).wrapping_add((end as u64) << 32)
}
