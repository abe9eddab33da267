//! Where each `(?&name)` stands in a pattern: in brackets or not, and under which flags.
//!
//! `regex-syntax` is asked, on a copy in which each reference is a class of the same length. So no
//! subpattern is written out for this, and all offsets stay true.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Flag, LiteralKind};

use super::look_around::{self, range, AsGroups};

#[derive(Clone)]
pub struct Reference<'a> {
    pub name: &'a str,
    pub span: Range<usize>,
    pub place: Surroundings,
    pub flags: ActiveFlags,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Surroundings {
    Open,
    Brackets,
    /// In brackets, after the `-` of a range.
    RangeEnd,
    Comment,
}

/// The flags that the pattern itself has set at some place.
#[derive(Clone, Default)]
pub struct ActiveFlags {
    /// As in `(?i)(?-u)`.
    pub spelling: String,
    pub verbose: Option<bool>,
    pub unicode: Option<bool>,
}

/// The references in a pattern, as if each stood in the open.
pub fn find(text: &str) -> Vec<Reference<'_>> {
    let reference = |(start, opener): (usize, &str)| {
        let escapes = text[..start].bytes().rev().take_while(|&byte| byte == b'\\').count();
        let rest = &text[start + opener.len()..];
        let name = &rest[..rest.find(|one: char| !one.is_alphanumeric() && one != '_')?];
        let span = start..start + opener.len() + name.len() + 1;
        (escapes % 2 == 0 && !name.is_empty() && rest[name.len()..].starts_with(')')).then(|| {
            Reference { name, span, place: Surroundings::Open, flags: ActiveFlags::default() }
        })
    };
    text.match_indices("(?&").filter_map(reference).collect()
}

/// A pattern's tree with a class in place of each reference, and what that shows.
pub struct Outline<'a> {
    text: &'a str,
    pub tree: Ast,
    /// Where the group that is a look-ahead opens.
    pub look_ahead: Option<usize>,
    pub references: Vec<Reference<'a>>,
    /// A space or `#` that the flag `x` would drop, if the pattern were used under it.
    pub exposed_space: Option<char>,
}

impl<'a> Outline<'a> {
    /// There is none for a pattern with a fault in its syntax.
    pub fn new(text: &'a str) -> Option<Self> {
        let (mut references, mut copy) = (find(text), text.to_owned());
        for Reference { span, place, .. } in &mut references {
            copy.replace_range(span.clone(), &format!("[{}]", "a".repeat(span.len() - 2)));
            *place = Surroundings::Comment;
        }
        let AsGroups { tree, ahead, .. } = look_around::parse_as_groups(&copy).ok()?;
        let (look_ahead, empty) = (ahead.map(|opener| opener.start), Ast::empty(*tree.span()));
        let mut outline =
            Outline { text, tree: empty, look_ahead, references, exposed_space: None };
        outline.walk(&tree, &mut ActiveFlags::default());
        Some(Outline { tree, ..outline })
    }

    /// The reference that a part of the tree stands for.
    pub fn reference(&self, part: &Ast) -> Option<&Reference<'a>> {
        let index = self.index_at(part.span()).filter(|_| matches!(part, Ast::ClassBracketed(_)));
        Some(&self.references[index?])
    }

    fn index_at(&self, span: &ast::Span) -> Option<usize> {
        self.references.binary_search_by_key(&span.start.offset, |one| one.span.start).ok()
    }

    fn walk(&mut self, part: &Ast, flags: &mut ActiveFlags) {
        match part {
            Ast::Flags(set) => self.set(&set.flags, flags),
            Ast::Literal(literal) => self.note_literal(literal, flags),
            Ast::ClassBracketed(class) => self.walk_class(class, Surroundings::Open, flags),
            Ast::Repetition(repeat) => self.walk(&repeat.ast, flags),
            Ast::Group(group) => {
                let mut inside = flags.clone();
                group.flags().into_iter().for_each(|own| self.set(own, &mut inside));
                self.walk(&group.ast, &mut inside);
            }
            Ast::Alternation(choice) => choice.asts.iter().for_each(|one| self.walk(one, flags)),
            Ast::Concat(concat) => concat.asts.iter().for_each(|one| self.walk(one, flags)),
            _ => {}
        }
    }

    fn walk_class(
        &mut self,
        class: &ast::ClassBracketed,
        place: Surroundings,
        flags: &ActiveFlags,
    ) {
        if !self.note_reference(&class.span, place, flags) {
            self.walk_set(&class.kind, flags);
        }
    }

    fn walk_set(&mut self, set: &ClassSet, flags: &ActiveFlags) {
        match set {
            ClassSet::Item(item) => self.walk_item(item, flags),
            ClassSet::BinaryOp(both) => {
                self.walk_set(&both.lhs, flags);
                self.walk_set(&both.rhs, flags);
            }
        }
    }

    fn walk_item(&mut self, item: &ClassSetItem, flags: &ActiveFlags) {
        match item {
            ClassSetItem::Literal(literal) => self.note_literal(literal, flags),
            ClassSetItem::Range(ends) => {
                self.note_literal(&ends.start, flags);
                self.note_reference(&ends.end.span, Surroundings::RangeEnd, flags);
            }
            ClassSetItem::Bracketed(class) => self.walk_class(class, Surroundings::Brackets, flags),
            ClassSetItem::Union(all) => all.items.iter().for_each(|one| self.walk_item(one, flags)),
            _ => {}
        }
    }

    /// Gives whether a reference starts there.
    fn note_reference(
        &mut self,
        span: &ast::Span,
        place: Surroundings,
        flags: &ActiveFlags,
    ) -> bool {
        let Some(index) = self.index_at(span) else { return false };
        (self.references[index].place, self.references[index].flags) = (place, flags.clone());
        true
    }

    fn note_literal(&mut self, literal: &ast::Literal, flags: &ActiveFlags) {
        let is_dropped = literal.c.is_whitespace() || literal.c == '#';
        if is_dropped && literal.kind == LiteralKind::Verbatim && flags.verbose.is_none() {
            self.exposed_space.get_or_insert(literal.c);
        }
    }

    fn set(&self, new: &ast::Flags, flags: &mut ActiveFlags) {
        // A look-around's stand-in has the flag `U`, where the text has its opener.
        let spelling = &self.text[range(&new.span)];
        if !spelling.is_empty() && !spelling.contains('<') {
            flags.spelling += &format!("(?{spelling})");
        }
        flags.verbose = new.flag_state(Flag::IgnoreWhitespace).or(flags.verbose);
        flags.unicode = new.flag_state(Flag::Unicode).or(flags.unicode);
    }
}
