//! A group to be conjugated, with all that has been worked out about it.
//!
//! The derived subgroup is characteristic: whatever conjugates H to K conjugates H′ to K′. Being
//! smaller, it has more orbits and orbitals. For a soluble primitive group, the series ends at the
//! regular normal subgroup.

use std::sync::Arc;

use extended_graph::ExtendedGraph;
use perm_core::{Group, Lazy, Stabiliser};

use super::elements::Census;
use super::notes::Notes;
use crate::budgets::Shelves;
use crate::preserved::designs::Designs;

#[derive(Debug)]
pub(super) struct Subgroup {
    pub(super) group: Group,
    root: Lazy<Arc<Stabiliser<Notes>>>,
    derived: Lazy<Option<Arc<Subgroup>>>,
    pub(super) designs: Shelves<Designs>,
    pub(super) constituents: Shelves<ExtendedGraph>,
    pub(super) census: Lazy<Census>,
    pub(super) elements: Shelves<ExtendedGraph>,
    pub(super) light_words: Shelves<Option<ExtendedGraph>>,
}

impl Subgroup {
    pub(super) fn new(group: Group) -> Arc<Self> {
        let (root, derived, designs, constituents, census, elements, light_words) =
            Default::default();
        Arc::new(Self {
            group,
            root,
            derived,
            designs,
            constituents,
            census,
            elements,
            light_words,
        })
    }

    pub(super) fn root(&self) -> &Arc<Stabiliser<Notes>> {
        self.root.get_or_init(|| Stabiliser::root(&self.group))
    }

    /// The derived subgroup, unless it is the whole group, trivial, or a giant.
    pub(super) fn derived(&self) -> Option<&Arc<Self>> {
        let derive = || {
            let derived = self.group.derived_subgroup();
            let useful = !derived.is_trivial()
                && derived.order() != self.group.order()
                && derived.as_giant().is_none();
            useful.then(|| Self::new(derived))
        };
        self.derived.get_or_init(derive).as_ref()
    }
}
