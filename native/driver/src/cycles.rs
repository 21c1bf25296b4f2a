//! The cycles of a graph that is found on the way, by Tarjan's algorithm.
//!
//! Crates for graphs want the whole graph first. This uses no recursion, so a chain may be of any length.

use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::Hash;

pub trait Graph<N> {
    /// Those that are not finished yet, in an order that is always the same.
    fn successors(&self, node: N) -> Vec<N>;

    /// A node that is in no cycle, or all nodes of one. All that they lead to is finished.
    fn finish(&self, members: &[N], is_cycle: bool);
}

struct Open<N> {
    node: N,
    successors: Vec<N>,
    /// The lowest position on the stack that it is known to lead to.
    lowest: usize,
}

/// Finishes all that `start` leads to, successors first. Visitors with different `turn`s take
/// different ways, so that they seldom want the same node at once.
pub fn visit<N: Copy + Ord + Hash>(graph: &impl Graph<N>, start: N, turn: usize) {
    let (mut stack, mut positions, mut finished) = (
        Vec::<Open<N>>::new(),
        FxHashMap::default(),
        FxHashSet::default(),
    );
    // Positions on the stack, each with how many of its successors have been seen.
    let (mut path, mut next) = (Vec::<(usize, usize)>::new(), Some(start));
    loop {
        if let Some(node) = next.take() {
            positions.insert(node, stack.len());
            path.push((stack.len(), 0));
            stack.push(Open {
                node,
                successors: graph.successors(node),
                lowest: stack.len(),
            });
        }
        let Some((at, seen)) = path.last_mut() else {
            return;
        };
        let at = *at;
        let successors = &stack[at].successors;
        if *seen < successors.len() {
            let successor = successors[(*seen + turn) % successors.len()];
            *seen += 1;
            match positions.get(&successor) {
                _ if finished.contains(&successor) => {}
                Some(&position) => stack[at].lowest = stack[at].lowest.min(position),
                None => next = Some(successor),
            }
            continue;
        }
        path.pop();
        let lowest = stack[at].lowest;
        if lowest == at {
            let members = stack.split_off(at);
            finished.extend(members.iter().map(|open| open.node));
            graph.finish(
                &in_order(&members),
                members.len() > 1 || members[0].successors.contains(&members[0].node),
            );
        } else if let Some(&(parent, _)) = path.last() {
            stack[parent].lowest = stack[parent].lowest.min(lowest);
        }
    }
}

/// Successors first, from the least node: the order does not depend on where the cycle was entered.
fn in_order<N: Copy + Ord + Hash>(members: &[Open<N>]) -> Vec<N> {
    let mut unseen: FxHashMap<N, &[N]> = members
        .iter()
        .map(|open| (open.node, &open.successors[..]))
        .collect();
    let least = members.iter().map(|open| open.node).min();
    let mut path =
        Vec::from_iter(least.and_then(|node| Some((node, unseen.remove(&node)?.iter()))));
    let mut order = Vec::with_capacity(members.len());
    while let Some((node, successors)) = path.last_mut() {
        match successors.find_map(|next| Some((*next, unseen.remove(next)?.iter()))) {
            Some(deeper) => path.push(deeper),
            None => {
                order.push(*node);
                path.pop();
            }
        }
    }
    order
}

#[cfg(test)]
mod tests {
    use super::{Graph, visit};
    use std::cell::RefCell;

    struct Edges(Vec<(u32, u32)>, RefCell<Vec<(Vec<u32>, bool)>>);

    impl Graph<u32> for Edges {
        fn successors(&self, node: u32) -> Vec<u32> {
            self.0
                .iter()
                .filter(|edge| edge.0 == node)
                .map(|edge| edge.1)
                .collect()
        }

        fn finish(&self, members: &[u32], is_cycle: bool) {
            self.1.borrow_mut().push((members.to_vec(), is_cycle));
        }
    }

    #[test]
    fn a_cycle_has_one_order_wherever_it_is_entered() {
        for (start, turn) in [(1, 0), (2, 0), (3, 0), (1, 1), (2, 1)] {
            let graph = Edges(
                vec![(1, 2), (2, 3), (3, 1), (2, 4), (4, 4), (3, 5), (4, 5)],
                RefCell::default(),
            );
            visit(&graph, start, turn);
            assert_eq!(
                graph.1.into_inner(),
                [(vec![5], false), (vec![4], true), (vec![3, 2, 1], true)]
            );
        }
    }
}
