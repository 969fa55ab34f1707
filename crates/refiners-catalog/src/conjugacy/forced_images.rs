//! Images of elements that the fixed points force.
//!
//! Take an element h of the guide's group. If γ and γ^h are both fixed, then the conjugate of h must
//! take the one's partner to the other's. Some element of this side's group must do so for all such
//! pairs at once, or the branch is dead. All that do so agree on the orbits of the stabiliser of the
//! γs, so the map between orbits can be pushed. When that stabiliser is trivial, the map is the
//! whole functional digraph of the conjugate.

use std::sync::Arc;

use extended_graph::{Encoder, TakesExtended};
use partition_refine::{Mismatch, Pair, Side, Step, Visit};
use perm_core::{Cursor, Perm, Point};

use super::notes::Notes;
use super::push::push;
use super::subgroup::Subgroup;

#[derive(Clone, Debug)]
pub(super) struct ForcedImages {
    /// The elements to follow, with their inverses, for whichever side is the guide.
    elements: Pair<Arc<[(Perm, Perm)]>>,
    images: Vec<Image>,
    /// For each point, where it last stood among the guide's fixed points.
    position: Vec<usize>,
}

/// What is known of the conjugate of one element: it takes the one list to the other.
#[derive(Clone, Debug)]
struct Image {
    source: Cursor<Notes>,
    target: Cursor<Notes>,
    /// For each pair in the lists, the index of the fixed point that completed it.
    found_at: Vec<usize>,
}

impl ForcedImages {
    pub(super) fn new(groups: &Pair<Arc<Subgroup>>, side: Side, count: usize) -> Self {
        let elements = groups.map(|subgroup| {
            subgroup.group.random_elements(0).take(count).map(|g| (g.inverse(), g)).collect()
        });
        let cursor = Cursor::new(groups[side].root());
        let image = Image { source: cursor.clone(), target: cursor, found_at: Vec::new() };
        Self {
            elements,
            images: vec![image; count],
            position: vec![0; groups[side].group.degree()],
        }
    }

    pub(super) fn react<S: TakesExtended>(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        let Some((guide_side, guide)) = visit.guide() else { return Ok(()) };
        let fresh = visit.fresh();
        let guide = guide.get(..fresh.end).ok_or(Mismatch)?;
        fresh.clone().for_each(|at| self.position[guide[at]] = at);
        let position =
            |point: Point| Some(self.position[point]).filter(|&at| guide.get(at) == Some(&point));
        for (image, (inverse, element)) in
            self.images.iter_mut().zip(self.elements[guide_side].iter())
        {
            image.truncate(fresh.start);
            let depth = image.source.depth();
            for at in fresh.clone() {
                let forward =
                    position(element.image(guide[at])).filter(|&to| to <= at).map(|to| (at, to));
                let backward = position(inverse.image(guide[at]))
                    .filter(|&from| from < at)
                    .map(|from| (from, at));
                for (from, to) in forward.into_iter().chain(backward) {
                    let fixed = stack.partition().fixed();
                    image.extend(at, fixed[from], fixed[to])?;
                }
            }
            if image.source.depth() > depth {
                let graph = image.encode();
                push(stack, None, || &graph)?;
            }
        }
        Ok(())
    }
}

impl Image {
    fn truncate(&mut self, fixed: usize) {
        self.found_at.truncate(self.found_at.partition_point(|&at| at < fixed));
        self.source.truncate(self.found_at.len());
        self.target.truncate(self.found_at.len());
    }

    fn extend(&mut self, at: usize, from: Point, to: Point) -> Step {
        if self.source.orbit(from)[0] != self.target.orbit(to)[0] {
            return Err(Mismatch);
        }
        self.source.push(from);
        self.target.push(to);
        self.found_at.push(at);
        Ok(())
    }

    fn encode(&self) -> extended_graph::ExtendedGraph {
        let (orbits, source, target) =
            (self.source.node().orbits(), self.source.from_least(), self.target.from_least());
        let mut encoder = Encoder::new(orbits.degree());
        for orbit in orbits.iter() {
            if let &[point] = orbit {
                encoder.arc(0, source.image(point), target.image(point));
                continue;
            }
            let hub = encoder.vertex(0);
            for &point in orbit {
                encoder.arc(1, source.image(point), hub);
                encoder.arc(1, hub, target.image(point));
            }
        }
        encoder.finish()
    }
}
