//! Directed graphs, and their strongly connected components.

/// The nodes are numbered in the order in which they are added.
pub struct Graph {
    /// Where the edges of each node start in `targets`, and then where the last one's end.
    starts: Vec<usize>,
    targets: Vec<usize>,
}

impl Graph {
    pub fn new() -> Self {
        Self { starts: vec![0], targets: Vec::new() }
    }

    pub fn add_node(&mut self, successors: impl IntoIterator<Item = usize>) {
        self.targets.extend(successors);
        self.starts.push(self.targets.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn successors(&self, node: usize) -> &[usize] {
        &self.targets[self.starts[node]..self.starts[node + 1]]
    }

    /// For each node a number that it shares with the rest of its component, by Tarjan's algorithm.
    pub fn components(&self) -> Vec<usize> {
        const OPEN: usize = usize::MAX;
        // A node's number is one more than its place among the open ones, and 0 until it is reached.
        let (mut numbers, mut components) = (vec![0; self.len()], vec![OPEN; self.len()]);
        // Each step of the path has its node, the edges that are left, and the lowest number reached.
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..self.len() {
            let mut entering = (numbers[root] == 0).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    open.push(node);
                    numbers[node] = open.len();
                    path.push((node, self.successors(node).iter(), open.len()));
                }
                let Some((node, edges, lowest)) = path.last_mut() else { break };
                match edges.next() {
                    Some(&next) if numbers[next] == 0 => entering = Some(next),
                    Some(&next) if components[next] == OPEN => *lowest = numbers[next].min(*lowest),
                    Some(_) => {}
                    None => {
                        let (node, lowest) = (*node, *lowest);
                        path.pop();
                        if lowest == numbers[node] {
                            open.drain(lowest - 1..).for_each(|member| components[member] = node);
                        } else if let Some((_, _, outer)) = path.last_mut() {
                            *outer = lowest.min(*outer);
                        }
                    }
                }
            }
        }
        components
    }
}
