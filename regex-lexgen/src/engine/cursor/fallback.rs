//! A fallback token. The automaton matches its first character, and it goes on to the first place at
//! which another rule matches. The careful engine's memo has the attempts that read far in vain.

use super::matcher::{Match, Wait, Waiting};
use super::Cursor;
use crate::engine::context::{Before, Context};
use crate::engine::direct::self_loop::run_until;
use crate::engine::tables::{mark, role, Stops, Tables, DEAD};
use crate::engine::vectors::{self, Job, Level, Vectors};
use crate::engine::END;

/// How many characters an attempt may read before it needs the careful engine.
const GLANCE: usize = 16;

impl Cursor {
    /// Makes the match of a fallback `rule` go on. Gives the rule, or `END` if it needs more input.
    #[inline(always)]
    pub(super) fn fall_back(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        rule: u32,
        wait: Wait,
    ) -> u32 {
        let (Before { context, origin }, all_stops) = (self.place.before(), tables.fallback_stops);
        let last = tables
            .context_changes
            .get(rule as usize)
            .map_or(0, |change| change.after(context).last());
        let before = Before { context: Context::new(context.mode(), last), origin };
        let stops = &all_stops[if all_stops.len() > 1 { context.mode().into() } else { 0 }];
        let mut no_wait = None;
        let (wait, mut at) = (wait.unwrap_or(&mut no_wait), self.place.end);
        loop {
            if wait.is_none() && bytes[at - 1] != b'\n' {
                at = next_stop(bytes, at, stops);
            }
            let verdict = match wait.is_none() && !self.place.remembers(tables) {
                true if stops.is_sure(&bytes[at..]) => {
                    self.watch.note_reach(at + 1);
                    Some(true)
                }
                true => self.glance(tables, bytes, before, at),
                false => None,
            };
            match verdict.or_else(|| self.attempt(tables, bytes, (rule, before, at), wait)) {
                Some(false) => at += tables.class_at(bytes, at).map_or(1, |(_, width)| width),
                Some(true) => {
                    self.matcher.count(at - self.place.end);
                    self.place.end = at;
                    return rule;
                }
                None => {
                    self.place.end = self.place.start;
                    return END;
                }
            }
        }
    }

    /// Whether another rule matches at `at`, if a few steps tell.
    #[inline(always)]
    fn glance(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        before: Before,
        mut at: usize,
    ) -> Option<bool> {
        let mut state = tables.start(before, bytes, at);
        for _ in 0..GLANCE {
            let (class, width) = tables.class_at(bytes, at)?;
            state = tables.step(state, class);
            let mut others =
                tables.choices(state).filter(|one| tables.role(one.0) & role::FALLBACK == 0);
            let is_match = others.any(|(_, look_ahead)| look_ahead == tables.holds);
            if is_match || state == DEAD {
                self.watch.note_reach(at);
                return Some(is_match);
            }
            at += Some(width).filter(|_| tables.marks[state as usize] & mark::ASKS == 0)?;
        }
        None
    }

    /// Whether the token ends at `at`. If only more input can tell, it leaves the attempt waiting.
    #[inline(never)]
    fn attempt(
        &mut self,
        tables: &Tables,
        bytes: &[u8],
        (rule, before, at): (u32, Before, usize),
        wait: &mut Option<Waiting>,
    ) -> Option<bool> {
        let mut inner = match wait.take() {
            Some(Waiting::Fallback(.., paused)) => paused.map(Waiting::Match),
            _ => None,
        };
        let (memory, slot) = (self.place.memory(), Some(&mut inner));
        let mut found = Match { before, memory, rule, start: at, end: at, looked: at, wait: slot };
        self.matcher.refer_back(tables, bytes, &mut found);
        self.watch.note_reach(found.looked);
        let is_other = |rule: u32| tables.role(rule) & role::FALLBACK == 0;
        if found.rule != END || !self.is_partial() {
            return Some(is_other(found.rule));
        }
        let paused = if let Some(Waiting::Match(paused)) = inner { Some(paused) } else { None };
        // Once any other rule has matched, which one wins is a question for the next token.
        let is_over = paused.and_then(|paused| paused.rule()).is_some_and(is_other);
        *wait = (!is_over).then_some(Waiting::Fallback(rule, at, paused));
        is_over.then_some(true)
    }
}

/// The first offset from `at` that `stops` do not rule out.
#[inline(always)]
fn next_stop(bytes: &[u8], at: usize, stops: &Stops) -> usize {
    match (stops.ranges, stops.seconds.first_chunk()) {
        ([(stop, _)], Some(seconds)) if vectors::level() >= Level::Avx2 => {
            vectors::run(StopSearch { bytes, at, stop: *stop, seconds })
        }
        (ranges, _) => run_until(bytes, at, ranges),
    }
}

/// The search for a single stop, 64 bytes at a time.
struct StopSearch<'a> {
    bytes: &'a [u8],
    at: usize,
    stop: u8,
    seconds: &'a [u8; 256],
}

impl Job for StopSearch<'_> {
    type Output = usize;

    #[inline(always)]
    fn with_vectors(self, vectors: impl Vectors) -> usize {
        let StopSearch { bytes, mut at, stop, seconds } = self;
        // After the first load, none crosses a line of the cache.
        let mut stride = 64 - (bytes.as_ptr() as usize + at) % 64;
        while let Some(window) = bytes.get(at..).and_then(<[u8]>::first_chunk::<129>) {
            let halves = window.as_chunks().0;
            let (low, high) =
                (vectors.equal_bytes(&halves[0], stop), vectors.equal_bytes(&halves[1], stop));
            let (mut hits, mut later, mut base) = (low, high, 0);
            while hits | later != 0 {
                if hits == 0 {
                    (hits, later, base) = (later, 0, 64);
                }
                let hit = base + hits.trailing_zeros() as usize;
                if seconds[usize::from(window[hit + 1])] != Stops::NEVER {
                    return at + hit;
                }
                hits &= hits - 1;
            }
            (at, stride) = (at + 64 + stride, 64);
        }
        run_until(bytes, at, &[(stop, stop)])
    }
}
