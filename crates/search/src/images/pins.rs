//! The pinned images reach every number in the definition of `ermine-1`: with any one of them
//! changed, an image changes.

#[path = "../../tests/pins/cases.rs"]
mod cases;

use itertools::Itertools;

use super::Images;
use crate::canonical::{Definition, ERMINE_1, FAST_1};

/// Each field with its value lowered (`-`), raised (`+`) and gone (`0`). A small value moves by one,
/// and any other by a factor of two.
macro_rules! variants {
    ($($part:ident.$field:ident),*) => {
        [$({
            let value = ERMINE_1.$part.$field;
            let (lower, higher) = if value <= 8 { (value - 1, value + 1) } else { (value / 2, value * 2) };
            let variant = |(sign, value)| {
                let mut definition = *ERMINE_1;
                definition.$part.$field = value;
                (format!("{}{sign}", stringify!($field)), definition)
            };
            [('-', lower), ('+', higher), ('0', 0)].map(variant)
        }),*]
    };
}

/// All but `followed_alternating`, for which no object is known whose image shows it.
fn variants() -> impl Iterator<Item = [(String, Definition); 3]> {
    variants![
        cell_rule.full_scan_depth,
        cell_rule.scan_window,
        refinement.size_classes,
        refinement.coarse_cells,
        refinement.matchings,
        refinement.ball_links,
        refinement.clique_pairs_per_link,
        refinement.clique_work,
        encodings.own_layer_links,
        encodings.member_group_arcs,
        budgets.first_orbital_arcs,
        budgets.deeper_orbital_arcs,
        budgets.most_arcs,
        budgets.suborbit_work,
        budgets.suborbit_cost,
        budgets.suborbit_halvings,
        budgets.design_arcs,
        budgets.design_blocks,
        budgets.dense_design_entries,
        budgets.dense_design_ratio,
        budgets.slow_growth,
        budgets.set_of_orbitals_arcs,
        budgets.named_orbital_arcs,
        budgets.named_orbitals,
        budgets.listed_images,
        budgets.least_listed_degree,
        budgets.element_arcs,
        budgets.code_words,
        budgets.code_arcs,
        budgets.constituents,
        budgets.quotient_order,
        budgets.quotient_words,
        budgets.listed_constituent,
        budgets.coset_arcs,
        budgets.derived_terms
    ]
    .into_iter()
}

fn digest(definition: Definition, case: &str) -> String {
    let (group, object) = cases::read(case);
    let images = Images { definition: Box::leak(Box::new(definition)), ..Images::new(group) };
    cases::digest(&images.canonical(&object).unwrap().object)
}

#[test]
fn each_number_of_the_scheme_is_pinned() {
    for variants in variants() {
        let mut witnesses = 0;
        for ((name, definition), (pinned, case)) in
            variants.iter().cartesian_product(cases::pins().collect_vec())
        {
            if case.split(' ').any(|word| word == name) {
                assert_ne!(digest(*definition, case), pinned, "{name}");
                witnesses += 1;
            }
        }
        assert!(witnesses > 0, "no case is for {}", variants[0].0);
    }
}

#[test]
fn the_numbers_are_those_of_the_release() {
    insta::assert_debug_snapshot!(ERMINE_1);
    insta::assert_debug_snapshot!("fast-1", FAST_1);
}
