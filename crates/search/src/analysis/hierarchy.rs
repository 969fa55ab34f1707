//! The paper's Table 1: the least framework in which a group has a perfect refiner.

use extended_graph::TakesExtended;
use partition_refine::Framework;
use perm_core::Group;
use refiners_catalog::{Object, PreparedGroup, Transporter, definitions};

use crate::{Error, is_two_closed};

/// An object whose stabiliser is a given group, in the least framework that has one.
#[derive(Clone, Debug)]
pub struct PerfectRefiner {
    degree: usize,
    framework: Framework,
    object: Object,
}

impl PerfectRefiner {
    /// The least framework in which the group has a perfect refiner.
    pub fn framework(&self) -> Framework {
        self.framework
    }

    /// By framework: the list of the points that the group fixes, the list of its orbits, that list
    /// followed by its orbital graphs, or the set of its elements as lists of images.
    pub fn object(&self) -> &Object {
        &self.object
    }

    /// The refiner that pushes the object.
    pub fn refiner<S: TakesExtended>(&self) -> Result<Transporter<S>, Error> {
        Ok(Transporter::stabiliser(self.degree, &self.object)?)
    }
}

/// The perfect refiner for `group` in the least framework that has one. If the group is not
/// 2-closed, the refiner lists order × degree points, and is refused if that is more than `limit`.
///
/// ```
/// use search::{Framework, perfect_refiner};
///
/// let square = "Group((1,2,3,4),(1,3))".parse()?;
/// assert_eq!(perfect_refiner(&square, 1000)?.framework(), Framework::Graph);
/// # Ok::<(), search::Error>(())
/// ```
pub fn perfect_refiner(group: &Group, limit: usize) -> Result<PerfectRefiner, Error> {
    let (degree, orbits) = (group.degree(), group.orbits());
    let (framework, object) = if PreparedGroup::from(group).is_symmetric_on_orbits() {
        match orbits.nontrivial().count() {
            0 | 1 => (
                Framework::Classical,
                Object::list(orbits.iter().filter(|orbit| orbit.len() == 1).flatten()),
            ),
            _ => (Framework::Partition, Object::list(orbits.iter().map(Object::set))),
        }
    } else if is_two_closed(group)? {
        let graphs = definitions::orbital_graphs(degree, group)?.into_iter().map(Object::from);
        (Framework::Graph, Object::list(orbits.iter().map(Object::set).chain(graphs)))
    } else if group.order().to_u64().is_some_and(|order| order <= (limit / degree) as u64) {
        (Framework::Extended, Object::set(group.elements().map(|g| Object::list(g.images()))))
    } else {
        return Err(Error::TooLarge { order: group.order().clone(), limit });
    };
    Ok(PerfectRefiner { degree, framework, object })
}
