//! Which states lie on a cycle, by Kosaraju's two searches for strongly connected components.

/// For each node of the graph, whether a path leads from it back to it.
pub fn on_cycles(successors: &[Vec<usize>]) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (node, targets) in successors.iter().enumerate() {
        targets.iter().for_each(|&target| predecessors[target].push(node));
    }
    let (mut seen, mut finished) = (vec![false; successors.len()], Vec::new());
    for root in 0..successors.len() {
        search(successors, root, &mut seen, &mut finished);
    }
    // Backwards from the node that finished last, a search finds just that node's component.
    seen.fill(false);
    let (mut on_cycle, mut component) = (seen.clone(), Vec::new());
    for &root in finished.iter().rev() {
        search(&predecessors, root, &mut seen, &mut component);
        let is_cycle = component.len() > 1 || successors[root].contains(&root);
        component.drain(..).for_each(|node| on_cycle[node] = is_cycle);
    }
    on_cycle
}

/// Depth first. Adds each new node to `finished` after all that it leads to.
fn search(edges: &[Vec<usize>], root: usize, seen: &mut [bool], finished: &mut Vec<usize>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, edges[root].iter())];
    while let Some((node, targets)) = path.last_mut() {
        match targets.find(|&&target| !seen[target]) {
            Some(&target) => {
                seen[target] = true;
                path.push((target, edges[target].iter()));
            }
            None => {
                finished.push(*node);
                path.pop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_nodes_before_between_and_after_cycles_are_on_none() {
        let graph = [vec![1], vec![2], vec![1, 3], vec![4], vec![4, 5], vec![]];
        assert_eq!(super::on_cycles(&graph), [false, true, true, false, true, false]);
    }
}
