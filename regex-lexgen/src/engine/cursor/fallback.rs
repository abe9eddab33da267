//! A fallback token. The automaton matches its first character, and it goes on to the first place at
//! which another rule matches. The careful engine's facts remember the attempts that read far in vain.

use super::matcher::{Match, Wait, Waiting};
use super::Cursor;
use crate::engine::careful::{Progress, Trial};
use crate::engine::context::{Before, Context};
use crate::engine::direct::runs::run_until;
use crate::engine::tables::{mark, role, Stops, Tables, DEAD};
use crate::engine::vectors::{self, Job, Level, Vectors};
use crate::engine::END;

/// How many characters an attempt may read before it needs the careful engine.
const GLANCE: usize = 16;

/// The attempt at `at`, and how far it had got if the input ran out.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub rule: u32,
    pub at: usize,
    trial: Option<Trial>,
    progress: Option<Progress>,
}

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
        let (context, origin) = (self.place.context, self.place.origin);
        let last =
            tables.sequels.get(rule as usize).map_or(0, |sequel| sequel.after(context).last());
        let before = Before { context: Context::new(context.mode(), last), origin };
        let stops =
            &tables.fallback_stops[if tables.modes > 1 { context.mode().into() } else { 0 }];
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
        let mut attempt = match wait.take() {
            Some(Waiting::Fallback(attempt)) => attempt,
            _ => Attempt { rule, at, trial: None, progress: None },
        };
        let (Cursor { matcher, place, watch }, mut slot) = (self, None);
        let memory = place.memory();
        let found = Match { before, memory, rule: END, start: at, end: at, looked: at, wait: None };
        let is_other = |rule: u32| tables.role(rule) & role::FALLBACK == 0;
        let verdict = if at == bytes.len() {
            (!matcher.caution.partial).then_some(true)
        } else {
            let trial = attempt.trial.get_or_insert_with(Trial::default);
            match matcher.try_back_references(tables, bytes, &found, trial) {
                _ if trial.best.is_some() => Some(true),
                None => None,
                Some(()) => {
                    let fresh = || Progress::behind(rule, tables.start(before, bytes, at), at);
                    let progress = Waiting::Match(attempt.progress.unwrap_or_else(fresh));
                    let mut found = Match { wait: Some(slot.insert(Some(progress))), ..found };
                    matcher.carefully(tables, bytes, &mut found);
                    watch.note_reach(found.looked.max(trial.looked));
                    (found.rule != END).then(|| is_other(found.rule))
                }
            }
        };
        watch.note_reach(attempt.trial.map_or(at, |trial| trial.looked));
        if let Some(Some(Waiting::Match(progress))) = slot {
            // Which rule wins there is a question for the next token.
            if progress.rule().is_some_and(is_other) {
                return Some(true);
            }
            attempt.progress = Some(progress);
        }
        *wait = verdict.is_none().then_some(Waiting::Fallback(attempt));
        verdict
    }
}

/// The first offset from `at` that `stops` do not rule out.
#[inline(always)]
fn next_stop(bytes: &[u8], at: usize, stops: &Stops) -> usize {
    match (stops.ranges, stops.seconds.first_chunk()) {
        ([(stop, _)], Some(seconds)) if vectors::level() >= Level::Avx2 => {
            vectors::run(Search { bytes, at, stop: *stop, seconds })
        }
        (ranges, _) => run_until(bytes, at, ranges),
    }
}

/// The search for a single stop, 64 bytes at a time.
struct Search<'a> {
    bytes: &'a [u8],
    at: usize,
    stop: u8,
    seconds: &'a [u8; 256],
}

impl Job for Search<'_> {
    type Output = usize;

    #[inline(always)]
    fn with_vectors(self, vectors: impl Vectors) -> usize {
        let Search { bytes, mut at, stop, seconds } = self;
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
