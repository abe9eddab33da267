//! An automaton as an SVG picture. States and edges carry their numbers, so a page can light them.

use regex_lexgen_compiler::toolkit::Automaton;
use unicode_width::UnicodeWidthStr;

use super::escape_markup;
use super::layout::{lay_out, Layout, Link, Point, Route, CHARACTER};
use super::picture::{Arrow, Node, Picture};

const MOST_STATES: usize = 300;
const MOST_ARROWS: usize = 600;
const RADIUS: f64 = 16.0;
/// The room for a loop above a state, for a caption below it, and for the arrow into a start.
const LOOP: f64 = 36.0;
const CAPTION: f64 = 16.0;
const ENTRY: f64 = 24.0;
const MARGIN: f64 = 20.0;

/// The picture, or why there is none.
pub fn write(automaton: &Automaton) -> Result<String, String> {
    let too_many = |count, what, most| {
        Err(format!("the automaton has {count} {what}, and the limit for a picture is {most}"))
    };
    if automaton.state_count() > MOST_STATES {
        return too_many(automaton.state_count(), "states", MOST_STATES);
    }
    let picture = Picture::new(automaton);
    if picture.arrows.len() > MOST_ARROWS {
        return too_many(picture.arrows.len(), "edges", MOST_ARROWS);
    }
    if picture.nodes.is_empty() {
        return Ok(document(
            Point::new(-120.0, -30.0),
            Point::new(120.0, 20.0),
            &text(Point::zero(), "no text is accepted"),
        ));
    }

    let (loops, others): (Vec<&Arrow>, Vec<_>) =
        picture.arrows.iter().partition(|arrow| arrow.from == arrow.to);
    let states: Vec<State> =
        (0..picture.nodes.len()).map(|index| State::new(&picture, index)).collect();
    let link =
        |arrow: &&Arrow| Link { from: arrow.from, to: arrow.to, label_len: arrow.label.width() };
    let roots = picture.starts.iter().map(|&(start, _)| start).collect();
    let Layout { centres, routes } = lay_out(
        states.iter().map(State::size).collect(),
        others.iter().map(link).collect(),
        roots,
    )?;

    let (mut body, mut corners) = (String::new(), Vec::new());
    for (arrow, route) in others.into_iter().zip(&routes) {
        let end = |state: usize, toward| states[state].rim(centres[state], toward);
        let (first, last) = (route.stretches[0][0], route.stretches[route.stretches.len() - 1][1]);
        let path = curve(end(arrow.from, first), route, end(arrow.to, last));
        body += &edge(arrow, &path, route.label.add(Point::new(0.0, -5.0)));
        corners.extend(route.stretches.as_flattened());
    }
    for arrow in loops {
        let top = centres[arrow.from].add(Point::new(0.0, 2.0 - RADIUS));
        let path = format!("M{} c-14,-28 30,-28 16,0", at(top.add(Point::new(-8.0, 0.0))));
        body += &edge(arrow, &path, top.add(Point::new(0.0, -26.0)));
    }
    for (index, (state, &centre)) in states.iter().zip(&centres).enumerate() {
        body += &format!("<g class=\"state\" data-state=\"{index}\">{}</g>\n", state.draw(centre));
        corners.extend([-0.5, 0.5].map(|side| centre.add(state.size().scale(side))));
    }
    let corner = |pick: fn(f64, f64) -> f64| {
        let pick =
            |one: Point, other: &Point| Point::new(pick(one.x, other.x), pick(one.y, other.y));
        corners.iter().fold(centres[0], pick)
    };
    let margin = Point::splat(MARGIN);
    Ok(document(corner(f64::min).sub(margin), corner(f64::max).add(margin), &body))
}

fn document(low: Point, high: Point, body: &str) -> String {
    let (x, y, width, height) = (low.x, low.y, high.x - low.x, high.y - low.y);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" role=\"img\" aria-label=\"automaton\" \
         font-family=\"monospace\" font-size=\"13\" text-anchor=\"middle\" fill=\"#222\">\n\
         <marker id=\"head\" viewBox=\"0 0 10 10\" refX=\"9\" refY=\"5\" markerWidth=\"9\" \
         markerHeight=\"9\" markerUnits=\"userSpaceOnUse\" orient=\"auto\">\
         <path d=\"M0,1 10,5 0,9z\" fill=\"#555\"/></marker>\n\
         <rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" fill=\"#fff\"/>\n\
         {body}</svg>\n"
    )
}

/// A node, with all that is drawn around it.
struct State<'a> {
    node: &'a Node,
    loop_label: Option<&'a str>,
    /// For a start state, the names of its modes.
    entry: Option<String>,
}

impl<'a> State<'a> {
    fn new(picture: &'a Picture, index: usize) -> Self {
        let own_loop = picture.arrows.iter().find(|arrow| (arrow.from, arrow.to) == (index, index));
        let start = picture.starts.iter().find(|(start, _)| *start == index);
        State {
            node: &picture.nodes[index],
            loop_label: own_loop.map(|arrow| &*arrow.label),
            entry: start.map(|(_, modes)| modes.clone()),
        }
    }

    fn half_width(&self) -> f64 {
        RADIUS.max(width(&self.node.name) / 2.0 + 8.0)
    }

    fn size(&self) -> Point {
        let entry = self.entry.as_ref().map_or(0.0, |modes| ENTRY + width(modes));
        let labels = width(self.loop_label.unwrap_or("")).max(width(&self.node.caption));
        let caption = if self.node.caption.is_empty() { 0.0 } else { CAPTION };
        let around = self.loop_label.map_or(caption, |_| LOOP);
        Point::new(labels.max(2.0 * (self.half_width() + entry)), 2.0 * (RADIUS + around))
    }

    /// The point of the outline that faces `toward`, but stays clear of the loop and the caption.
    fn rim(&self, centre: Point, toward: Point) -> Point {
        let way = toward.sub(centre);
        let angle = way.y.atan2(way.x.abs()) * 0.6;
        centre
            .add(Point::new(self.half_width() * angle.cos() * way.x.signum(), RADIUS * angle.sin()))
    }

    fn draw(&self, centre: Point) -> String {
        let ring = |inset: f64| {
            format!(
                "<ellipse cx=\"{:.1}\" cy=\"{:.1}\" rx=\"{}\" ry=\"{}\" fill=\"#fff\" stroke=\"#222\"/>",
                centre.x,
                centre.y,
                self.half_width() - inset,
                RADIUS - inset
            )
        };
        let below = |drop: f64| centre.add(Point::new(0.0, drop));
        let mut drawing = ring(0.0);
        drawing.extend(self.node.accepting.then(|| ring(3.0)));
        drawing += &text(below(4.5), &self.node.name);
        drawing += &text(below(RADIUS + CAPTION - 2.0), &self.node.caption);
        if let Some(modes) = &self.entry {
            let tail = centre.sub(Point::new(self.half_width() + ENTRY, 0.0));
            drawing += &arrow(&format!("M{} h{ENTRY}", at(tail)));
            drawing += &text(tail.add(Point::new(-width(modes) / 2.0 - 2.0, 4.5)), modes);
        }
        drawing
    }
}

/// From one outline to the other: level through each column, and bending between them.
fn curve(start: Point, route: &Route, end: Point) -> String {
    let (mut path, mut last) = (format!("M{}", at(start)), start);
    let halfway = |from: Point, to: Point| Point::new((from.x + to.x) / 2.0, to.y);
    for &[entry, exit] in &route.stretches {
        path += &if last == start {
            format!(" Q{} {}", at(halfway(last, entry)), at(entry))
        } else {
            format!(" C{} {} {}", at(halfway(entry, last)), at(halfway(last, entry)), at(entry))
        };
        path += &format!(" H{:.1}", exit.x);
        last = exit;
    }
    format!("{path} Q{} {}", at(halfway(end, last)), at(end))
}

fn edge(Arrow { from, to, label }: &Arrow, path: &str, label_at: Point) -> String {
    let (arrow, label) = (arrow(path), text(label_at, label));
    format!("<g class=\"edge\" data-edge=\"{from}-{to}\">{arrow}{label}</g>\n")
}

fn arrow(path: &str) -> String {
    format!("<path d=\"{path}\" fill=\"none\" stroke=\"#777\" marker-end=\"url(#head)\"/>")
}

fn text(Point { x, y }: Point, text: &str) -> String {
    match text {
        "" => String::new(),
        _ => format!("<text x=\"{x:.1}\" y=\"{y:.1}\">{}</text>", escape_markup(text)),
    }
}

fn at(Point { x, y }: Point) -> String {
    format!("{x:.1},{y:.1}")
}

fn width(text: &str) -> f64 {
    (text.width() * CHARACTER) as f64
}
