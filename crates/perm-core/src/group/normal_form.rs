//! Generators that depend on the group alone, and the comparisons that they give.
//!
//! Take the chain whose base is the points in increasing order. From the deepest level up, for each
//! point of the level's orbit that the generators so far do not reach, add the least element that
//! reaches it. Stored canonical images contain these generators, so the rule may never change.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::chain::Chain;
use crate::structure::Giant;
use crate::{Group, Perm, SparsePerm, UnionFind, check_memory, checkpoint};

impl Group {
    /// Generators that are the same for equal groups. Costs a base change for each base point.
    pub fn normal_generators(&self) -> &[SparsePerm] {
        self.0.normal_form.get_or_init(|| {
            let generators = match self.as_giant() {
                Some((support, alternating)) => {
                    Giant { degree: self.degree(), support: support.to_vec(), alternating }
                        .generators()
                }
                None => least_generators(&increasing(self.structure().chain())),
            };
            generators.iter().map(SparsePerm::from).collect()
        })
    }
}

/// The chain in which each base point is the least point that its level's group moves.
fn increasing(mut rest: Chain) -> Chain {
    let mut chain = Chain::trivial(rest.degree);
    while let Some(least) = rest.generators().filter_map(|g| g.moved().next()).min() {
        checkpoint(rest.degree * rest.levels.len());
        let (level, below) = rest.split_at(least);
        chain.levels.push(level);
        check_memory(chain.bytes());
        rest = below;
    }
    chain
}

fn least_generators(chain: &Chain) -> Vec<Perm> {
    let mut reached = UnionFind::new(chain.degree);
    let mut generators = Vec::new();
    for (depth, level) in chain.levels.iter().enumerate().rev() {
        let mut orbit = level.orbit().to_vec();
        orbit.sort_unstable();
        for point in orbit {
            if reached.find(point) == reached.find(level.base()) {
                continue;
            }
            checkpoint(8 * chain.degree);
            let mut least = level.element(point).expect("the point is in the orbit");
            for deeper in &chain.levels[depth + 1..] {
                checkpoint(8 * chain.degree);
                let best = deeper.orbit().iter().min_by_key(|&&point| least.image(point));
                if let Some(first) = best.and_then(|&point| deeper.element(point)) {
                    least = &first * &least;
                }
            }
            least.moved().for_each(|point| _ = reached.union(point, least.image(point)));
            generators.push(least);
            check_memory(4 * chain.degree * generators.len());
        }
    }
    generators
}

impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.is_subgroup_of(other)
    }
}

impl Eq for Group {}

impl Hash for Group {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.normal_generators().hash(state);
    }
}

/// By order, then by normal generators.
impl Ord for Group {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order().cmp(other.order()).then_with(|| {
            let [a, b] =
                [self, other].map(|group| group.normal_generators().iter().map(SparsePerm::moves));
            a.cmp(b)
        })
    }
}

impl PartialOrd for Group {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
