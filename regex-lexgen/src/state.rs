//! A lexer's state between two tokens, apart from its source.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::engine::context::{Context, Line, Margin, Width};
use crate::engine::cursor::{Cursor, Place};
use crate::engine::list::List;
use crate::engine::tables::{LayoutRules, BOM};
use crate::engine::Machine;
use crate::{Lexer, Lexicon, Source};

/// Without a heap there must be room for the deepest stacks.
const INLINE: usize = if cfg!(feature = "alloc") { 12 } else { 60 };

/// All that a lexer knows of the text before it: the modes, the layout and the last token.
///
/// It has no offset and no borrow. Two lexers in equal states give the same tokens for the same
/// text, as long as the character before them and their extras agree too.
#[derive(Clone)]
pub struct LexerState(List<u32, INLINE>);

impl<'source, Token: Lexicon<'source>> Lexer<'source, Token> {
    /// The state at the end of the current token, for [`resume`](Self::resume).
    pub fn state(&self) -> LexerState {
        let mut state = LexerState(List::Unused);
        state.write([grammar::<Token>()]);
        let machine = Token::__machine();
        let rules = machine.as_ref().and_then(|machine| machine.tables().layout.as_ref());
        state.write_place(self.cursor.place(), rules, self.source.__bytes());
        state
    }

    /// A lexer that goes on at `offset` of the whole `source`, in a [`state`](Self::state).
    ///
    /// # Panics
    ///
    /// If `offset` is inside a character or past the source, or the state is another grammar's.
    #[track_caller]
    pub fn resume(source: &'source Token::Source, offset: usize, state: LexerState) -> Self
    where
        Token::Extras: Default,
    {
        Self::resume_with_extras(source, offset, state, Default::default())
    }

    /// Like [`resume`](Self::resume), with these extras.
    ///
    /// # Panics
    ///
    /// As `resume` does.
    #[track_caller]
    pub fn resume_with_extras(
        source: &'source Token::Source,
        offset: usize,
        state: LexerState,
        extras: Token::Extras,
    ) -> Self {
        assert!(source.is_boundary(offset), "the offset is inside a character or past the source");
        assert!(state.0[0] == grammar::<Token>(), "the state was taken with another grammar");
        let mut place = state.place(offset);
        // The text may have changed where a line's first token was waiting.
        if let Line::Shifted(at) | Line::Due(at, _) = &mut place.layout.line {
            *at = if source.is_boundary(*at) { *at } else { offset };
        }
        Self::from_parts(source, Cursor::at(place, false), extras)
    }
}

fn grammar<'s, Token: Lexicon<'s>>() -> u32 {
    Token::__machine().map_or(0, |machine| machine.tables().fingerprint as u32)
}

/// The numbers are the grammar, the context, some flags, the stack of modes and any layout. What can
/// no longer matter is left out, so that states which act alike are equal.
impl LexerState {
    fn write(&mut self, numbers: impl IntoIterator<Item = u32>) {
        numbers.into_iter().for_each(|number| _ = self.0.push(number));
    }

    fn write_place(&mut self, place: &Place, rules: Option<&LayoutRules>, bytes: &[u8]) {
        let is_at_origin = place.origin > 0 && place.end == place.origin.into();
        let [low, high] = (place.suspended.len() as u16).to_le_bytes();
        let flags = u32::from_le_bytes([low, high, place.eofs_given, is_at_origin.into()]);
        self.write([place.context.0, flags]);
        self.write(place.suspended.iter().map(|&mode| mode.into()));
        let Some(rules) = rules else { return };

        let mut layout = place.layout.clone();
        if layout.line == Line::Unseen {
            layout.start_line(place.end);
        }
        layout.rebase(bytes, place.end, place.end);
        let width = |Width { column, narrow }| [column, if rules.strict_tabs { narrow } else { 0 }];
        let (line, ahead) = match layout.line {
            Line::Unseen | Line::Blank => (BLANK, 0),
            Line::Shifted(at) => (SHIFTED, at),
            Line::Due(at, is_ambiguous) => (DUE + u8::from(is_ambiguous), at),
            Line::Opening | Line::Begun => (BEGUN, 0),
        };
        let Margin { start, end, is_whole, .. } = layout.margin;
        if line == BEGUN {
            self.write([layout.open_brackets as u32, line.into()]);
        } else {
            let flags = u32::from_le_bytes([line, layout.has_trivia.into(), is_whole.into(), 0]);
            self.write([layout.open_brackets as u32, flags, ahead as u32]);
            self.write([start, end].map(|at| at.wrapping_neg() as u32));
            self.write(width(layout.margin.width));
        }
        self.write(layout.levels.iter().copied().flat_map(width));
    }

    fn place(&self, offset: usize) -> Place {
        let mut place = Place::new(offset..offset);
        let [low, high, eofs_given, is_at_origin] = self.0[2].to_le_bytes();
        (place.context, place.eofs_given) = (Context(self.0[1]), eofs_given);
        if is_at_origin == 1 && offset == BOM.len() {
            place.origin = BOM.len() as u8;
        }
        let (modes, rest) = self.0[3..].split_at(u16::from_le_bytes([low, high]).into());
        modes.iter().for_each(|&mode| _ = place.suspended.push(mode as u16));
        let &[open_brackets, flags, ref rest @ ..] = rest else { return place };

        let ([line, has_trivia, is_whole, _], layout) = (flags.to_le_bytes(), &mut place.layout);
        (layout.open_brackets, layout.has_trivia) = (open_brackets as usize, has_trivia == 1);
        let levels = match *rest {
            [ahead, start, end, column, narrow, ref levels @ ..] if line != BEGUN => {
                let [start, end] = [start, end].map(|back| offset.saturating_sub(back as usize));
                let (width, at) = (Width { column, narrow }, offset.saturating_add(ahead as usize));
                layout.margin = Margin { start, end, width, is_whole: is_whole == 1 };
                layout.line = match line {
                    BLANK => Line::Blank,
                    SHIFTED => Line::Shifted(at),
                    _ => Line::Due(at, line > DUE),
                };
                levels
            }
            _ => {
                layout.line = Line::Begun;
                rest
            }
        };
        for &[column, narrow] in levels.as_chunks().0 {
            layout.levels.push(Width { column, narrow });
        }
        place
    }
}

const BEGUN: u8 = 0;
const BLANK: u8 = 1;
const SHIFTED: u8 = 2;
const DUE: u8 = 3;

impl PartialEq for LexerState {
    fn eq(&self, other: &Self) -> bool {
        *self.0 == *other.0
    }
}

impl Eq for LexerState {}

impl Hash for LexerState {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0[..].hash(hasher);
    }
}

impl fmt::Debug for LexerState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LexerState({:?})", &self.0[1..])
    }
}
