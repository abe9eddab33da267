//! The regexes that state elimination builds. Each constructor simplifies, so that they stay readable.
//!
//! ```text
//! aa* = a+      a|b = [ab]      ab|ac = a[bc]      a|ε = a?      (a*|b)* = [ab]*
//! ```

use std::rc::Rc;

use crate::automata::Class;

/// Never the empty language: that is a missing edge.
#[derive(Clone, PartialEq, Eq)]
pub struct Expression {
    size: usize,
    depth: usize,
    shape: Rc<Shape>,
}

#[derive(PartialEq, Eq)]
enum Shape {
    Set(Vec<Class>),
    /// Of no parts, or of two or more.
    Sequence(Vec<Expression>),
    Choice(Vec<Expression>),
    Repeat(Expression, Count),
}

/// The least and the most repetitions.
type Count = (usize, usize);
const UNBOUNDED: usize = usize::MAX;

impl Expression {
    fn new(shape: Shape) -> Self {
        let children = match &shape {
            Shape::Set(_) => &[][..],
            Shape::Sequence(parts) | Shape::Choice(parts) => parts,
            Shape::Repeat(body, _) => std::slice::from_ref(body),
        };
        let size = children.iter().map(Self::size).sum::<usize>().max(1);
        let depth = 1 + children.iter().map(Self::depth).max().unwrap_or(0);
        Expression { size, depth, shape: Rc::new(shape) }
    }

    /// ε
    pub fn empty() -> Self {
        Self::sequence(&[])
    }

    pub fn set(classes: Vec<Class>) -> Self {
        Self::new(Shape::Set(classes))
    }

    /// The number of sets, and 1 for ε.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn star(&self) -> Self {
        // Under a star, a branch need be neither optional nor repeated.
        let bare = self.branches().iter().map(|branch| match branch.as_repeat() {
            (body, (..=1, _)) => body.clone(),
            _ => branch.clone(),
        });
        let bare = bare.reduce(|one, other| one.or(&other));
        bare.unwrap_or_else(Self::empty).repeat((0, UNBOUNDED))
    }

    pub fn then(&self, next: &Self) -> Self {
        let mut parts = self.parts().to_vec();
        for part in next.parts() {
            parts.push(part.clone());
            while let Some((len, repeat)) = final_repeat(&parts) {
                parts.truncate(parts.len() - len);
                parts.push(repeat);
            }
        }
        Self::sequence(&parts)
    }

    pub fn or(&self, other: &Self) -> Self {
        if let Some(joined) = self.joined(other) {
            return joined;
        }
        if let Some(required) = self.without_option() {
            return required.or(other).repeat((0, 1));
        }
        if let Some(required) = other.without_option() {
            return self.or(&required).repeat((0, 1));
        }
        let mut branches = self.branches().to_vec();
        for new in other.branches() {
            let (mut new, mut place) = (new.clone(), branches.len());
            let join = |branches: &[Self], new: &Self| {
                branches.iter().enumerate().find_map(|(index, old)| Some((index, old.joined(new)?)))
            };
            while let Some((index, joined)) = join(&branches, &new) {
                branches.remove(index);
                (new, place) = (joined, place.min(index));
            }
            branches.insert(place, new);
        }
        match branches.len() {
            1 => branches.remove(0),
            _ => Self::new(Shape::Choice(branches)),
        }
    }

    /// The choice of two expressions, if it can be written without a `|` between them.
    fn joined(&self, other: &Self) -> Option<Self> {
        let (ours, theirs) = (self.parts(), other.parts());
        if ours.is_empty() || theirs.is_empty() {
            return Some(if ours.is_empty() { other } else { self }.repeat((0, 1)));
        }
        if let (Shape::Set(one), Shape::Set(another)) = (&*self.shape, &*other.shape) {
            let mut classes = [&one[..], another].concat();
            classes.sort_unstable();
            classes.dedup();
            return Some(Self::set(classes));
        }
        let ((body, one), (their_body, another)) = (self.as_repeat(), other.as_repeat());
        if body == their_body && one.0.max(another.0) <= one.1.min(another.1).saturating_add(1) {
            return Some(body.repeat((one.0.min(another.0), one.1.max(another.1))));
        }
        let same = |(one, other): &(&Self, &Self)| one == other;
        let prefix = ours.iter().zip(theirs).take_while(same).count();
        let (our_rest, their_rest) = (&ours[prefix..], &theirs[prefix..]);
        let suffix = our_rest.iter().rev().zip(their_rest.iter().rev()).take_while(same).count();
        (prefix + suffix > 0).then(|| {
            let middle = |rest: &[Self]| Self::sequence(&rest[..rest.len() - suffix]);
            let choice = middle(our_rest).or(&middle(their_rest));
            let end = Self::sequence(&ours[ours.len() - suffix..]);
            Self::sequence(&ours[..prefix]).then(&choice).then(&end)
        })
    }

    fn repeat(&self, count: Count) -> Self {
        match (self.as_repeat(), count) {
            _ if count == (1, 1) || self.parts().is_empty() => self.clone(),
            ((body, (least @ ..=1, most)), _) => {
                let count = (least * count.0, most.saturating_mul(count.1));
                Self::new(Shape::Repeat(body.clone(), count))
            }
            _ => Self::new(Shape::Repeat(self.clone(), count)),
        }
    }

    fn sequence(parts: &[Self]) -> Self {
        match parts {
            [only] => only.clone(),
            _ => Self::new(Shape::Sequence(parts.to_vec())),
        }
    }

    fn parts(&self) -> &[Self] {
        match &*self.shape {
            Shape::Sequence(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    fn branches(&self) -> &[Self] {
        match &*self.shape {
            Shape::Choice(branches) => branches,
            _ => std::slice::from_ref(self),
        }
    }

    fn as_repeat(&self) -> (&Self, Count) {
        match &*self.shape {
            Shape::Repeat(body, count) => (body, *count),
            _ => (self, (1, 1)),
        }
    }

    /// The `x` of `x?`.
    fn without_option(&self) -> Option<Self> {
        let (body, count) = self.as_repeat();
        (count == (0, 1)).then(|| body.clone())
    }

    /// The regex, with `set` to write each set of classes.
    pub fn text(&self, set: &mut dyn FnMut(&[Class]) -> String) -> String {
        match &*self.shape {
            Shape::Set(classes) => set(classes),
            Shape::Sequence(parts) if parts.is_empty() => "()".to_owned(),
            Shape::Sequence(parts) => {
                let run = |run: &[Self]| run[0].repeated_text((run.len(), run.len()), set);
                parts.chunk_by(|one, other| one == other).map(run).collect()
            }
            Shape::Choice(branches) => {
                branches.iter().map(|branch| branch.text(set)).collect::<Vec<_>>().join("|")
            }
            Shape::Repeat(body, count) => body.repeated_text(*count, set),
        }
    }

    fn repeated_text(&self, count: Count, set: &mut dyn FnMut(&[Class]) -> String) -> String {
        let text = match (&*self.shape, count) {
            (Shape::Set(_), _) | (Shape::Repeat(..), (1, 1)) => self.text(set),
            _ => format!("({})", self.text(set)),
        };
        match count {
            (0, 1) => text + "?",
            (0, UNBOUNDED) => text + "*",
            (1, UNBOUNDED) => text + "+",
            (least, UNBOUNDED) => format!("{text}{{{least},}}"),
            (least, most) if least < most => format!("{text}{{{least},{most}}}"),
            (times, _) if text.len() * (times - 1) <= 3 => text.repeat(times),
            (times, _) => format!("{text}{{{times}}}"),
        }
    }
}

/// One repeat that can stand for the last parts of a sequence, and how many they are.
fn final_repeat(parts: &[Expression]) -> Option<(usize, Expression)> {
    let plus = |one: Count, other: Count| (one.0 + other.0, one.1.saturating_add(other.1));
    let (last, before) = parts.split_last()?;
    // `xx*`, or `x?x*`
    if let Shape::Repeat(body, count) = &*last.shape {
        if before.ends_with(body.parts()) {
            return Some((body.parts().len() + 1, body.repeat(plus(*count, (1, 1)))));
        }
        let (their_body, theirs) = before.last()?.as_repeat();
        return (body == their_body).then(|| (2, body.repeat(plus(*count, theirs))));
    }
    // `x*x`, where `x` has only a few parts
    before.iter().rev().take(8).zip(1..).find_map(|(part, len)| match &*part.shape {
        Shape::Repeat(body, count) if body.parts() == &parts[parts.len() - len..] => {
            Some((len + 1, body.repeat(plus(*count, (1, 1)))))
        }
        _ => None,
    })
}
