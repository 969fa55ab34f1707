//! Deduction, as in Todd and Coxeter's enumeration of cosets.
//!
//! A relation of the group leads from every coset round a cycle of edges and back to itself. If all
//! of those edges but one are known to be right, so is the last. One relation gives a cycle at each
//! point of an orbit, so a few relations can settle thousands of edges.

use crate::tuning;

/// Which edges are proved, and the cycles that wait for two or more of theirs.
pub(super) struct Deductions {
    is_proved: Vec<bool>,
    /// For each edge, the cycles that pass along it.
    waiting: Vec<Vec<u32>>,
    cycles: Vec<Cycle>,
    links: usize,
}

/// The edges of a cycle that are not proved. When one is left, their exclusive or names it.
#[derive(Clone, Copy, Default)]
struct Cycle {
    open: u32,
    xor: u32,
}

impl Deductions {
    pub(super) fn new(edges: usize) -> Self {
        Self { is_proved: vec![false; edges], waiting: Vec::new(), cycles: Vec::new(), links: 0 }
    }

    pub(super) fn is_proved(&self, edge: u32) -> bool {
        self.is_proved[edge as usize]
    }

    /// About what the stored cycles take up, and would if there were none yet.
    pub(super) fn bytes(&self) -> usize {
        16 * self.links + size_of::<Vec<u32>>() * self.is_proved.len()
    }

    /// Takes `edge` as proved, with all that follows from it.
    pub(super) fn prove(&mut self, edge: u32) {
        let mut queue = vec![edge];
        while let Some(edge) = queue.pop() {
            self.is_proved[edge as usize] = true;
            let waiting = self.waiting.get_mut(edge as usize).map(std::mem::take);
            for at in waiting.unwrap_or_default() {
                let cycle = &mut self.cycles[at as usize];
                *cycle = Cycle { open: cycle.open - 1, xor: cycle.xor ^ edge };
                if cycle.open == 1
                    && !std::mem::replace(&mut self.is_proved[cycle.xor as usize], true)
                {
                    queue.push(cycle.xor);
                    tuning::DEDUCTION.count(true);
                }
            }
        }
    }

    /// Adds the cycles of one relation. Cycle i has the i-th edge of each column.
    pub(super) fn add(&mut self, columns: &[Vec<u32>]) {
        self.waiting.resize(self.is_proved.len(), Vec::new());
        for row in 0..columns.first().map_or(0, Vec::len) {
            let open = columns
                .iter()
                .map(|column| column[row])
                .filter(|&edge| !self.is_proved[edge as usize]);
            let cycle = open.clone().fold(Cycle::default(), |cycle, edge| Cycle {
                open: cycle.open + 1,
                xor: cycle.xor ^ edge,
            });
            match cycle.open {
                0 => {}
                1 => self.prove(cycle.xor),
                _ => {
                    open.for_each(|edge| {
                        self.waiting[edge as usize].push(self.cycles.len() as u32)
                    });
                    self.cycles.push(cycle);
                    self.links += cycle.open as usize;
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deduces_only_the_last_open_edge_of_a_cycle() {
        let mut deductions = Deductions::new(6);
        // The cycles are 0 1 2, then 2 0 3, then 3 4 4, then 4 5 0.
        deductions.add(&[vec![0, 2, 3, 4], vec![1, 0, 4, 5], vec![2, 3, 4, 0]]);
        let proved = |all: &Deductions| Vec::from_iter((0..6).filter(|&edge| all.is_proved(edge)));
        deductions.prove(0);
        assert_eq!(proved(&deductions), [0]);
        deductions.prove(1);
        deductions.add(&[vec![4], vec![5]]);
        assert_eq!(proved(&deductions), [0, 1, 2, 3]);
        deductions.add(&[vec![1], vec![5]]);
        assert_eq!(proved(&deductions), [0, 1, 2, 3, 4, 5]);
    }
}
