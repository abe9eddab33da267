//! Places a graph's boxes in columns from left to right, with `layout-rs`, and routes its arrows.
//!
//! In each column between its ends, an arrow passes a *connector*. One of those holds its label.

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use layout::adt::dag::{NodeHandle, DAG};
use layout::core::base::Orientation;
use layout::core::format::Visible;
pub use layout::core::geometry::Point;
use layout::core::geometry::Position;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::optimizer::EdgeCrossOptimizer;
use layout::topo::placer::Placer;

/// The width of a character of a label.
pub const CHARACTER: usize = 8;
const COLUMN_GAP: f64 = 30.0;
const SECONDS: u64 = 5;
/// The crate's own way to untangle arrows does well, but takes cubic time.
const MOST_NODES_TO_POLISH: usize = 120;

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
    let look = StyleAttr { font_size: CHARACTER, ..StyleAttr::simple() };
    for &size in sizes {
        let shape = ShapeKind::new_box("");
        let mut element = Element::create(shape, look.clone(), Orientation::TopToBottom, size);
        element.pos = Position::new(Point::zero(), size, Point::zero(), Point::new(44.0, 14.0));
        graph.add_node(element);
    }

    // The crate's search for a cycle tries every path. So its checks are off, and it gets the arrows
    // already turned forward, in an order in which no path leaves a target yet.
    graph.dag.set_validate(false);
    let ranks = forward_order(sizes.len(), links, roots);
    let turn = |link: &Link| {
        let forward = ranks[link.from] < ranks[link.to];
        let ends = if forward { [link.from, link.to] } else { [link.to, link.from] };
        // The stand-in for the label tells apart two arrows between the same boxes.
        let label = if forward { ">" } else { "<" }.repeat(link.label_len.max(1));
        Turned { ends: ends.map(NodeHandle::new), label, forward }
    };
    let turned: Vec<Turned> = links.iter().map(turn).collect();
    let mut in_order: Vec<&Turned> = turned.iter().collect();
    in_order.sort_by_key(|link| ranks[link.ends[0].get_index()]);
    for Turned { ends: [left, right], label, .. } in in_order {
        let arrow = Arrow { text: label.clone(), look: look.clone(), ..Arrow::default() };
        graph.add_edge(arrow, *left, *right);
    }

    graph.to_valid_dag();
    graph.split_text_edges();
    graph.split_long_edges(true);
    untangle(&mut graph.dag);
    graph.iter_nodes().for_each(|node| graph.element_mut(node).resize());
    Placer::new(&mut graph).layout(false);
    let spots = spots(&graph);
    Layout {
        centres: spots[..sizes.len()].iter().map(|spot| spot.centre).collect(),
        routes: turned.iter().map(|link| route(&graph, &spots, link)).collect(),
    }
}

/// A link as the crate has it: from left to right.
struct Turned {
    ends: [NodeHandle; 2],
    label: String,
    forward: bool,
}

/// The barycentre method: sorts each column by the mean place of its nodes' neighbours in the last.
fn untangle(dag: &mut DAG) {
    let (levels, mut places) = (dag.num_levels(), vec![0.0; dag.len()]);
    for rightwards in (0..9).map(|sweep| sweep % 2 == 0) {
        for level in (0..levels).map(|step| if rightwards { step } else { levels - 1 - step }) {
            let mean = |node: NodeHandle| {
                let others = if rightwards { dag.predecessors(node) } else { dag.successors(node) };
                let sum: f64 = others.iter().map(|other| places[other.get_index()]).sum();
                if others.is_empty() {
                    places[node.get_index()]
                } else {
                    sum / others.len() as f64
                }
            };
            let mut column: Vec<_> =
                dag.row(level).iter().map(|&node| (mean(node), node)).collect();
            column.sort_by(|one, other| one.0.total_cmp(&other.0));
            for (place, &(_, node)) in column.iter().enumerate() {
                dag.row_mut(level)[place] = node;
                places[node.get_index()] = (place as f64 + 0.5) / column.len() as f64;
            }
        }
    }
    if dag.len() <= MOST_NODES_TO_POLISH {
        EdgeCrossOptimizer::new(dag).optimize();
    }
}

/// Where a node is, and the left and right side of its column.
#[derive(Clone, Copy)]
struct Spot {
    centre: Point,
    sides: [f64; 2],
}

/// The crate may straighten one arrow into another, or put a long label over the next column. So
/// each column gets its own room, and nodes move down until none overlaps.
fn spots(graph: &VisualGraph) -> Vec<Spot> {
    let mut spots = vec![Spot { centre: Point::zero(), sides: [0.0; 2] }; graph.num_nodes()];
    let mut left = 0.0;
    for column in graph.dag.ranks() {
        let width = column.iter().map(|&node| graph.pos(node).size(false).x).fold(0.0, f64::max);
        let mut floor = f64::MIN;
        for &node in column {
            let (low, high) = graph.pos(node).bbox(false);
            let shift = (floor - low.y).max(0.0);
            let centre = Point::new(left + width / 2.0, graph.pos(node).center().y + shift);
            spots[node.get_index()] = Spot { centre, sides: [left, left + width] };
            floor = high.y + shift + 6.0;
        }
        left += width + COLUMN_GAP;
    }
    spots
}

fn route(graph: &VisualGraph, spots: &[Spot], link: &Turned) -> Route {
    let [left, right] = link.ends;
    let follow = |&first: &NodeHandle| {
        let next = |&node: &_| graph.dag.single_succ(node).filter(|&next| graph.is_connector(next));
        let chain: Vec<NodeHandle> = std::iter::successors(Some(first), next).collect();
        let has_label = |node: &&NodeHandle| matches!(&graph.element(**node).shape, ShapeKind::Connector(Some(text)) if *text == link.label);
        let label = spots[chain.iter().find(has_label)?.get_index()].centre;
        (graph.dag.single_succ(*chain.last()?)? == right).then_some((chain, label))
    };
    let (chain, label) = graph.succ(left).iter().find_map(follow).expect("each link has a chain");
    let stretch = |node: &NodeHandle| {
        let Spot { centre, sides } = spots[node.get_index()];
        sides.map(|x| Point::new(x, centre.y))
    };
    let mut stretches: Vec<_> = chain.iter().map(stretch).collect();
    if !link.forward {
        stretches.as_flattened_mut().reverse();
    }
    Route { stretches, label }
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
