//! Colours that equitable refinement cannot see. Each is preserved by the stabiliser of
//! the stack, and is tried only while the partition is coarse.

#![expect(
    clippy::needless_range_loop,
    reason = "iterator adapters are not always inlined into `wide`"
)]

mod balls;
mod bits;
mod cliques;
mod cycles;
mod profiles;

use partition_refine::Partition;
use perm_core::Point;
use perm_core::tunable::IS_COUNTING;

use crate::layer::Layer;
use crate::{Refinement, tuning};

/// A way to tell points apart.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Invariant {
    /// The lengths of the cycles that pairs of matchings form.
    Cycles,
    /// The sizes of small balls around points of low degree, in O(1) each.
    Balls,
    /// The cliques of size 4 in a dense graph.
    Cliques,
    /// The parities of the columns of each four rows, in a matrix that is about half full.
    Profiles,
}

impl Invariant {
    pub(crate) fn colours(
        self,
        partition: &Partition,
        layers: &[Layer],
        how: &Refinement,
    ) -> Vec<(Point, u64)> {
        if layers.is_empty() || partition.is_discrete() || partition.cell_count() > how.coarse_cells
        {
            return Vec::new();
        }
        let (shortcut, colours) = match self {
            Self::Cycles => (tuning::CYCLES, cycles::colours(partition, layers, how.matchings)),
            Self::Balls => (tuning::BALLS, balls::colours(partition, layers, how.ball_links)),
            Self::Cliques => (tuning::CLIQUES, cliques::colours(partition, layers, how)),
            Self::Profiles => {
                (tuning::PROFILES, profiles::colours(partition, layers, how.profile_work))
            }
        };
        shortcut.count(!colours.is_empty() && (!IS_COUNTING || splits_a_cell(partition, &colours)));
        colours
    }
}

fn splits_a_cell(partition: &Partition, colours: &[(Point, u64)]) -> bool {
    let mut of_cell = vec![None; partition.cell_count()];
    colours.iter().any(|&(point, colour)| {
        *of_cell[partition.cell_of(point).index()].get_or_insert(colour) != colour
    })
}
