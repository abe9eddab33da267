//! The block engine's table. The run time's `Folded` describes it.

mod codes;
mod fold;

use super::context::{is_plain, ContextChange};
use super::keywords::{KeywordTable, Reduced};
use super::scanner::Scanner;
use super::tables::byte_table;
use crate::analysis::Automata;
use crate::collections::{Interner, Map};
use crate::grammar::{Extent, Grammar};
use codes::{Codes, MOST_CODES};
use fold::{fold, Fold};

/// Up to this size, looking keywords up afterwards costs more than their rows do in the cache.
const MOST_CELLS_WITH_KEYWORDS: usize = 1 << 15;
/// Each cell adds four bytes to the program.
const MOST_CELLS: usize = 1 << 17;
/// A column is a byte, of which one value marks the characters that must be looked up.
const MOST_COLUMNS: usize = 255;
/// In the table of pairs, a row's offset has 16 bits.
const MOST_PAIR_CELLS: usize = 1 << 16;
/// The vectors that join two columns take signed bytes.
const MOST_PAIRED_COLUMNS: usize = 64;

pub struct Blocks {
    pub byte_columns: [u8; 256],
    pub class_columns: Vec<u8>,
    pub width: usize,
    pub rows: usize,
    pub cells: Vec<u8>,
    /// The length of `cells` with the zeros that follow them.
    pub padded_len: usize,
    pub row_shift: u32,
    pub starts: Vec<u32>,
    /// `None` is an error.
    pub rules: Vec<Option<usize>>,
    pub context_changes: Vec<ContextChange>,
    pub first_plain: usize,
    pub first_token: usize,
    /// The code of each keyword's rule, if the keywords are looked up afterwards.
    pub keyword_codes: Option<Map<usize, usize>>,
    /// The room for the table of pairs, if the grammar is small enough for one.
    pub pair_cells: Option<usize>,
}

impl Blocks {
    /// The bits of the context that any plain code keeps.
    pub fn kept(&self) -> u32 {
        self.context_changes.iter().skip(self.first_plain).fold(0, |kept, change| kept | change.0)
    }

    /// The code for the slot of a keyword. It is 0 if the block engine looks none up.
    pub fn code_of_keyword(&self, rule: usize) -> u16 {
        self.keyword_codes.as_ref().map_or(0, |codes| codes[&rule] as u16)
    }
}

/// The table, with a sentence for each rule whose tokens it cannot give. The error says why there is none.
pub fn plan(
    grammar: &Grammar,
    automata: &Automata,
    reduced: Option<&Reduced>,
    has_wide_trie: bool,
) -> Result<(Blocks, Vec<String>), String> {
    let (whole, contexts) = (Scanner::whole(automata), &automata.contexts);
    let follows_host = |table: &KeywordTable, keyword: usize| {
        let [host, keyword] = [table.host, keyword].map(|rule| &grammar.rules[rule]);
        let [ours, theirs] = [host, keyword].map(|rule| ContextChange::of(contexts, Some(rule)));
        is_plain(host) && is_plain(keyword) && ours == theirs
    };
    let tables = reduced.map_or(&[][..], |reduced| &reduced.tables);
    let keywords = || tables.iter().flat_map(|table| table.rules().map(move |rule| (table, rule)));
    // A keyword that leaves another context than a name makes the lane lose track, so it had best stay.
    let can_leave = reduced.is_some() && keywords().all(|(table, rule)| follows_host(table, rule));
    let room = match (reduced, can_leave) {
        (Some(_), _) if grammar.rules.len() > MOST_CODES => 0,
        (_, true) => MOST_CELLS_WITH_KEYWORDS,
        _ => MOST_CELLS,
    };
    let attempts =
        [Some((&whole, room, false)), reduced.map(|one| (&one.scanner, MOST_CELLS, true))];
    let folded = [true, false].into_iter().find_map(|knows_top| {
        attempts.iter().flatten().find_map(|&(scanner, room, hashes)| {
            Some((fold(grammar, automata, scanner, knows_top, room).ok()?, hashes))
        })
    });
    let Some((fold, hashes)) = folded else { return Err(too_large(grammar, automata)) };

    let mut codes = codes::number(grammar, contexts, &fold.reports);
    let mut detours = detours(grammar, &fold, &codes);
    let mut keyword_code = |(table, rule): (&KeywordTable, usize)| {
        if !follows_host(table, rule) || codes.meanings.len() > usize::from(u16::MAX) {
            let title = grammar.rules[rule].title();
            detours
                .push(format!("{title} is a keyword that leaves another context than a name does"));
            return (rule, codes::UNSURE);
        }
        codes.meanings.push((Some(rule), ContextChange::of(contexts, Some(&grammar.rules[rule]))));
        (rule, codes.meanings.len() - 1)
    };
    let keyword_codes = hashes.then(|| keywords().map(&mut keyword_code).collect());
    let blocks = lay_out(automata, &fold, codes, has_wide_trie)?;
    Ok((Blocks { keyword_codes, ..blocks }, detours))
}

/// Merges the classes that no row tells apart, and packs the cells.
fn lay_out(
    automata: &Automata,
    fold: &Fold,
    codes: Codes,
    has_wide_trie: bool,
) -> Result<Blocks, String> {
    let Automata { alphabet, contexts, .. } = automata;
    let class_count = alphabet.class_count();
    let rows = fold.cells.len() / class_count;
    let mut by_class = vec![Vec::with_capacity(rows); class_count];
    for row in fold.cells.chunks(class_count) {
        for (column, &(next, report)) in by_class.iter_mut().zip(row) {
            column.push(next << 8 | u32::from(codes.of_report[report as usize]));
        }
    }
    let mut columns = Interner::<Vec<u32>>::default();
    let class_columns: Vec<u32> =
        by_class.iter().map(|column| columns.intern(&column[..])).collect();
    // The first byte of a character makes the whole transition.
    let stays: Vec<u32> = (0..rows as u32).map(|row| row << 8).collect();
    let later_bytes = if alphabet.utf8 { columns.intern(&stays[..]) } else { 0 };
    let width = columns.values.len();
    if width > MOST_COLUMNS {
        return Err(format!(
            "the rules tell apart {width} classes of characters, and it takes {MOST_COLUMNS}"
        ));
    }

    let offsets = (rows * width).next_power_of_two().max(2);
    let row_shift = u32::BITS - offsets.ilog2();
    let mut cells = Vec::with_capacity(4 * rows * width);
    for row in 0..rows {
        for column in &columns.values {
            let cell = column[row];
            cells.extend_from_slice(
                &(((cell >> 8) * width as u32) << row_shift | cell & 0xFF).to_le_bytes(),
            );
        }
    }
    let has_pairs =
        !has_wide_trie && width <= MOST_PAIRED_COLUMNS && rows * width * width <= MOST_PAIR_CELLS;
    let has_contexts = contexts.modes * contexts.lasts > 1;
    Ok(Blocks {
        byte_columns: byte_table(
            alphabet,
            |class| class_columns[class] as usize,
            later_bytes as usize,
        ),
        class_columns: class_columns
            .iter()
            .filter(|_| has_wide_trie)
            .map(|&column| column as u8)
            .collect(),
        width,
        rows,
        cells,
        padded_len: 4 * (offsets + 256),
        row_shift,
        starts: fold.starts.iter().map(|row| row * width as u32).collect(),
        rules: codes.meanings.iter().map(|meaning| meaning.0).collect(),
        context_changes: codes
            .meanings
            .iter()
            .filter(|_| has_contexts)
            .map(|meaning| meaning.1)
            .collect(),
        first_plain: codes.first_plain,
        first_token: codes.first_token,
        keyword_codes: None,
        pair_cells: has_pairs.then(|| MOST_PAIR_CELLS + (width * width).next_power_of_two()),
    })
}

fn detours(grammar: &Grammar, fold: &Fold, codes: &Codes) -> Vec<String> {
    let reason = |(index, rule): (usize, &crate::grammar::Rule)| {
        let reason = if codes.left_out.contains(&index) {
            format!(
                "is past the {MOST_CODES} rules that are no keywords and that it can tell apart"
            )
        } else if fold.undecided.contains(&index) {
            "looks ahead more than one character".to_owned()
        } else if rule.extent != Extent::Match {
            "has a closer, which no finite automaton can find".to_owned()
        } else {
            return None;
        };
        Some(format!("{} {reason}", rule.title()))
    };
    grammar.rules.iter().enumerate().filter_map(reason).collect()
}

fn too_large(grammar: &Grammar, automata: &Automata) -> String {
    let sets = &automata.subsets.sets;
    let largest = grammar.rules[automata.union.blame(sets)].title();
    format!(
        "its table would have over {MOST_CELLS} cells, for {} states, {} classes of characters and {} \
         modes. The rule with the most states is {largest}",
        automata.minimal.state_count() - 1,
        automata.alphabet.class_count(),
        automata.contexts.modes,
    )
}
