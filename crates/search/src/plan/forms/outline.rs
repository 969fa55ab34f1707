//! The outline of a problem: the permutations that map the one root's stack to the other's.
//!
//! They include the solutions, and are those of two graphs, which a search soon finds. For a subgroup
//! the stack has its orbital graphs, so the outline's blocks are ones that all solutions preserve.

use extended_graph::TakesExtended;
use partition_refine::Side;
use partition_refine::algebra::{Concat, Constant};
use perm_core::{Coset, Point, Reduction};
use refiners_catalog::Object;

use crate::plan::task::Subproblems;
use crate::statement::{Constraint, Statement};
use crate::walk::{Guide, Node, Settings, Unfinished, roots_agree};

/// With `is_one_side`, the two sides are the same.
pub(super) fn outline<S: TakesExtended>(
    degree: usize,
    refiners: &Concat<S>,
    is_one_side: bool,
    subproblems: &Subproblems<S>,
) -> Result<Option<Coset>, Unfinished> {
    let [mut left, mut right] = [Side::Left, Side::Right]
        .map(|side| Node::new(degree, refiners, side, &Settings::default()));
    if is_one_side {
        _ = left.begin(Guide::Own);
    } else if !roots_agree(&mut left, &mut right) {
        return Ok(None);
    }
    let from = left.stack.squash().digraph().clone();
    let to = if is_one_side { from.clone() } else { right.stack.squash().digraph().clone() };
    // The extra vertices count as points, so that a leaf is tested with no search for their images.
    let size = degree.max(from.vertex_count()).max(to.vertex_count());
    let graphs = |to| Constraint::Refiner(Box::new(Constant::new(from.clone(), to)));
    let Some(coset) =
        subproblems.coset(&Statement { degree: size, constraints: vec![graphs(to)] })?
    else {
        return Ok(None);
    };
    let held = Object::list(Point::all(degree));
    let constraints = vec![Constraint::Transport(held.clone(), held), graphs(from.clone())];
    let kernel =
        subproblems.coset(&Statement { degree: size, constraints })?.expect("it has the identity");
    let points = Reduction::to(size, |vertex| vertex.index() < degree);
    let group = coset
        .group()
        .restricted(&points)
        .assume_order(coset.group().order() / kernel.group().order());
    Ok(Some(Coset::new(group, points.restrict(&coset.representative().into()).to_perm(degree))))
}
