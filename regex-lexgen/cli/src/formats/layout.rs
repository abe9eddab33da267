//! Places a graph's boxes in columns from left to right, with `layout-rs`, and routes its arrows.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
pub use layout::core::geometry::Point;
use layout::core::geometry::Position;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

/// The width of a character of a label.
pub const CHARACTER: usize = 8;
const SECONDS: u64 = 5;

/// An arrow between two different boxes.
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label_len: usize,
}

pub struct Layout {
    pub centres: Vec<Point>,
    /// One for each link.
    pub routes: Vec<Route>,
}

pub struct Route {
    /// The level stretches on which the arrow crosses the columns between its ends, in its direction.
    pub stretches: Vec<[Point; 2]>,
    /// The middle of the label's base line.
    pub label: Point,
}

/// The time that a layout takes is hard to foresee, so it runs on a thread that can be left behind.
pub fn lay_out(sizes: Vec<Point>, links: Vec<Link>, roots: Vec<usize>) -> Result<Layout, String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || _ = sender.send(place(&sizes, &links, &roots)));
    receiver.recv_timeout(Duration::from_secs(SECONDS)).map_err(|error| match error {
        mpsc::RecvTimeoutError::Timeout => {
            format!("the layout stopped at its limit of {SECONDS} s")
        }
        mpsc::RecvTimeoutError::Disconnected => "the layout failed".to_owned(),
    })
}

fn place(sizes: &[Point], links: &[Link], roots: &[usize]) -> Layout {
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    // The crate's search for a cycle tries every path. So its checks are off, and it gets the arrows
    // already turned forward, in an order in which no path leaves a target yet.
    graph.dag.set_validate(false);
    let look = StyleAttr { font_size: CHARACTER, ..StyleAttr::simple() };
    let add = |&size: &Point| {
        let shape = ShapeKind::new_box("");
        let mut element = Element::create(shape, look.clone(), Orientation::TopToBottom, size);
        element.pos = Position::new(Point::zero(), size, Point::zero(), Point::new(44.0, 14.0));
        graph.add_node(element)
    };
    let handles: Vec<_> = sizes.iter().map(add).collect();
    let ranks = forward_order(sizes.len(), links, roots);
    let is_forward = |link: &Link| ranks[link.from] < ranks[link.to];
    let ends =
        |link: &Link| if is_forward(link) { (link.from, link.to) } else { (link.to, link.from) };
    let mut order: Vec<usize> = (0..links.len()).collect();
    order.sort_by_key(|&link| ranks[ends(&links[link]).0]);
    for link in order.iter().map(|&link| &links[link]) {
        let arrow = Arrow {
            text: "x".repeat(link.label_len.max(1)),
            look: look.clone(),
            ..Arrow::default()
        };
        graph.add_edge(arrow, handles[ends(link).0], handles[ends(link).1]);
    }
    let mut waypoints = Waypoints(Vec::new());
    graph.do_it(false, false, false, &mut waypoints);

    let column = |level| {
        let boxes = graph.dag.row(level).iter().map(|&node| graph.pos(node).bbox(false));
        boxes.fold((f64::MAX, f64::MIN), |(left, right), (low, high)| {
            (left.min(low.x), right.max(high.x))
        })
    };
    let columns: Vec<(f64, f64)> = (0..graph.dag.num_levels()).map(column).collect();
    let is_label = |&node: &_| matches!(graph.element(node).shape, ShapeKind::Connector(Some(_)));
    let labels: Vec<Point> =
        graph.iter_nodes().filter(is_label).map(|node| graph.pos(node).center()).collect();
    let route = |(link, mut points): (usize, Vec<Point>)| {
        let forward = is_forward(&links[link]);
        if !forward {
            points.reverse();
        }
        let stretch = |point: &Point| {
            let column = columns.iter().find(|(left, right)| (*left..=*right).contains(&point.x));
            let (left, right) = column.copied().unwrap_or((point.x, point.x));
            if forward { [left, right] } else { [right, left] }.map(|x| Point::new(x, point.y))
        };
        let label = *points.iter().find(|point| labels.contains(point)).unwrap_or(&points[0]);
        (link, Route { stretches: points.iter().map(stretch).collect(), label })
    };
    let mut routes: Vec<_> = order.into_iter().zip(waypoints.0).map(route).collect();
    routes.sort_by_key(|&(link, _)| link);
    Layout {
        centres: handles.iter().map(|&node| graph.pos(node).center()).collect(),
        routes: routes.into_iter().map(|(_, route)| route).collect(),
    }
}

/// Each node's place in the reverse postorder of a depth-first search: only loops lead backwards.
fn forward_order(count: usize, links: &[Link], roots: &[usize]) -> Vec<usize> {
    let mut unvisited = vec![Vec::new(); count];
    links.iter().rev().for_each(|link| unvisited[link.from].push(link.to));
    let (mut ranks, mut seen, mut left) = (vec![0; count], vec![false; count], count);
    for root in roots.iter().copied().chain(0..count) {
        let mut path = Vec::from_iter((!std::mem::replace(&mut seen[root], true)).then_some(root));
        while let Some(&node) = path.last() {
            match unvisited[node].pop() {
                Some(next) => {
                    path.extend((!std::mem::replace(&mut seen[next], true)).then_some(next))
                }
                None => {
                    left -= 1;
                    ranks[node] = left;
                    path.pop();
                }
            }
        }
    }
    ranks
}

/// A renderer that keeps only the points between each arrow's ends.
struct Waypoints(Vec<Vec<Point>>);

impl RenderBackend for Waypoints {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        self.0.push(path[1..path.len() - 1].iter().map(|&(_, point)| point).collect());
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }
    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}
    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}
    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
