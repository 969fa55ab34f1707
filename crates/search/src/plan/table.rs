//! The rows, in order.

use extended_graph::TakesExtended;

use super::attempts;
use super::forms::{anchors, halfway, layers, orbits, support};
use super::search::Search;
use super::task::{Outcome, Task, Turn};

pub(super) const ROWS: usize = 20;
/// Those that come before anything costly is worked out about the root.
pub(super) const QUICK_ROWS: usize = 17;

pub(super) struct Row<S: TakesExtended> {
    pub(super) turns: Turns,
    pub(super) applies: fn(&Search<S>) -> bool,
    pub(super) run: fn(&mut Task<'_, S>, Turn) -> Outcome,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Turns {
    Once,
    EveryRound,
    /// It competes with the search, and is given as much work as the search has had.
    Rival,
}

#[rustfmt::skip]
pub(super) fn table<S: TakesExtended>() -> [Row<S>; ROWS] {
    use Turns::{EveryRound, Once, Rival};
    let row = |turns, applies, run| Row { turns, applies, run };
    [
        //  turns       when                             what
        row(Rival,      Search::is_helped,               support::on_own_points),
        row(Rival,      Search::is_helped,               anchors::of_prime_order),
        row(Rival,      Search::is_helped,               layers::of_sylow_subgroup),
        row(Once,       Search::is_thin,                 attempts::quick),
        row(Once,       Search::is_thin,                 attempts::probing),
        row(Rival,      Search::is_helped,               anchors::of_soluble_group),
        row(Once,       Search::is_thin,                 attempts::strengthen),
        row(Once,       |_| true,                        attempts::quick),
        row(Rival,      Search::is_helped,               orbits::class_by_class),
        row(Rival,      Search::is_helped,               layers::layer_by_layer),
        row(Rival,      Search::is_helped,               halfway::of_two_groups),
        row(Rival,      Search::had_thin_host,           attempts::thin_again),
        row(EveryRound, Search::needs_strength,          attempts::strengthen),
        row(EveryRound, |s| !s.is_at_last_resort(),      attempts::careful),
        row(Once,       Search::may_fold,                attempts::fold),
        row(Once,       Search::lacks_right_group,       attempts::turn_to_right_group),
        row(Once,       Search::is_at_last_resort,       attempts::few_random_paths),
        row(EveryRound, Search::is_at_last_resort,       attempts::strong_invariants),
        row(Once,       Search::is_at_last_resort,       attempts::patient_proof),
        row(EveryRound, Search::is_at_last_resort,       attempts::random_paths_and_proof),
    ]
}
