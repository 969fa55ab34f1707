//! Every tuning constant of the catalogue. None can change an answer or a canonical image.

use perm_core::Group;

use crate::{Budgets, Encodings};

pub(crate) const ENCODINGS: Encodings =
    Encodings { own_layer_links: 256, member_group_arcs: 1 << 14 };
/// The most arcs spent on cliques for overlapping sets, where they are not perfect anyway.
pub(crate) const CLIQUE_ARCS: usize = 1 << 20;
/// A permutation that moves this many times fewer points than there are, and than a collection
/// has members, is tested on the members that it touches.
pub(crate) const SPARSE_RATIO: usize = 16;

/// From this size, a group's stabilisers are left out of the first attempt if they may not be needed.
pub(crate) const HOPEFUL_ORDER_BITS: usize = 28;
/// Up to this degree, named orbitals are kept once they are built.
pub(crate) const NAMED_ORBITAL_CACHE_DEGREE: usize = 1024;

/// From this degree, the hyperplanes of a binary affine space are summed by a transform.
pub(crate) const TRANSFORM_DEGREE: usize = 128;
/// The most pairs of blocks through a point, over all points, when two designs are compared.
pub(crate) const CROSSING_WORK: u64 = 1 << 28;
/// The most steps spent on comparing the harmonic pairs of two groups.
pub(crate) const HARMONIC_WORK: u64 = 1 << 36;
/// That is for groups in which the stabiliser of two points has an element for each so many points.
pub(crate) const TORUS_SHARE: u64 = 4;
/// How many random elements are searched for a generator of a cyclic stabiliser.
pub(crate) const TORUS_SAMPLES: usize = 64;
/// The most images in the trail of a point.
pub(crate) const TRAIL: usize = 8;
/// Trails are followed into the stabilisers of a group that has at most this many orbits.
pub(crate) const TRAIL_BRANCHES: usize = 6;
/// The most arcs, for each point, in the orbital graphs with which a search for a 2-closure starts,
pub(crate) const CLOSURE_ARCS: usize = 4;
/// unless all of them together have no more than this.
pub(crate) const WHOLE_CLOSURE_ARCS: usize = 1 << 14;
/// The most arcs, for each point, that one round follows out of the smallest cells.
pub(crate) const CLOSURE_ROUND_ARCS: usize = 32;

/// The budgets with which a search starts if `group` has many points and a short base.
pub(crate) fn lean(group: &Group) -> Option<&'static Budgets> {
    let degree = group.degree();
    (degree >= 512 && group.order().bits() <= (degree.ilog2() as usize + 1).pow(2)).then_some(&LEAN)
}

/// Orbits and the thinnest graphs. Many nodes then cost less than building one larger graph would.
const LEAN: Budgets = Budgets {
    shelf: 5,
    stronger: Some(&LIGHT),
    first_orbital_arcs: 8,
    sampled_orbitals: 0,
    ..BASE
};

/// Any other search starts with these budgets, and moves on when it is slow.
pub(crate) const LIGHT: Budgets = Budgets { stronger: Some(&MIDDLING), ..BASE };

const BASE: Budgets = Budgets {
    shelf: 0,
    stronger: None,
    first_orbital_arcs: 64,
    deeper_orbital_arcs: 0,
    most_arcs: 1 << 22,
    suborbit_work: 1 << 21,
    suborbit_cost: 512,
    suborbit_halvings: 8,
    followed_alternating: 8,
    design_arcs: 1 << 17,
    design_blocks: 32,
    dense_design_entries: 1 << 22,
    dense_design_ratio: 20,
    slow_growth: 2,
    set_of_orbitals_arcs: 4,
    named_orbital_arcs: 16,
    named_orbitals: 2,
    listed_images: 1 << 15,
    least_listed_degree: 32,
    element_arcs: 8,
    code_words: 1 << 17,
    code_arcs: 256,
    constituents: 0,
    quotient_order: 256,
    quotient_words: 0,
    listed_constituent: 1 << 10,
    coset_arcs: 16,
    derived_terms: 0,
    forced_elements: 0,
    sampled_orbitals: 3,
    uses_found_structure: true,
    giant_products: true,
};

pub(crate) const MIDDLING: Budgets = Budgets {
    shelf: 1,
    stronger: Some(&HEAVY),
    first_orbital_arcs: 128,
    deeper_orbital_arcs: 8,
    suborbit_work: 1 << 23,
    design_arcs: 1 << 21,
    set_of_orbitals_arcs: 16,
    named_orbital_arcs: 64,
    listed_images: 1 << 20,
    element_arcs: 32,
    code_words: 1 << 24,
    code_arcs: 512,
    constituents: 32,
    quotient_words: 1 << 9,
    listed_constituent: 1 << 15,
    derived_terms: 2,
    forced_elements: 3,
    ..BASE
};

const HEAVY: Budgets = Budgets {
    shelf: 2,
    stronger: None,
    first_orbital_arcs: 512,
    deeper_orbital_arcs: 64,
    suborbit_work: 1 << 27,
    design_arcs: 1 << 22,
    set_of_orbitals_arcs: 64,
    named_orbital_arcs: 256,
    listed_images: 1 << 23,
    element_arcs: 256,
    code_words: 1 << 28,
    code_arcs: 1024,
    constituents: 128,
    quotient_words: 1 << 13,
    listed_constituent: 1 << 18,
    derived_terms: 6,
    forced_elements: 6,
    ..BASE
};
