//! What a kind of classification must give: a tree with one node for each orbit of partial objects.

use std::fmt::Debug;

use dashu_int::UBig;
use search::Order;

use crate::error::Error;

/// Names a possible child of a node. The same steps reach the same node in every process.
pub(crate) type Step = u32;

/// The caller's hereditary test, if there is one.
pub(crate) type Test<'t, P> = Option<&'t (dyn Fn(&P) -> bool + Sync + 't)>;

/// What is known of a node that has just been entered.
pub(crate) struct Node<'t> {
    /// That of its stabiliser, or none if that is trivial.
    pub(crate) order: Option<&'t Order>,
    /// How many objects lie just below it, and just above it. A step that is not to be checked counts in neither.
    pub(crate) parents: usize,
    pub(crate) children: usize,
    /// How many of the orbits that were asked for it stands for.
    pub(crate) results: usize,
}

pub(crate) trait Tree<T: Kind>: Send + Sync {
    /// Goes to a child, unless its orbit belongs to another parent, and adds that child's own steps to
    /// `steps`. The last is tried first. The first step of all, whatever it is, goes to the root.
    fn enter(
        &mut self,
        step: Step,
        steps: &mut Vec<Step>,
        test: Test<'_, T::Partial>,
    ) -> Result<Option<Node<'_>>, Error>;

    fn leave(&mut self);

    /// One of the results of the node that has just been entered.
    fn result(&mut self, number: usize) -> T;
}

/// What every walker of one classification shares.
pub(crate) struct Plan<T> {
    /// That of the whole group.
    pub(crate) order: Order,
    pub(crate) tree: Box<dyn Fn() -> Box<dyn Tree<T>> + Send + Sync>,
}

/// The orbit that a classification gives.
pub(crate) trait Kind: Sized + 'static {
    type Question: Clone + Debug + Send + Sync;
    /// What a hereditary test is shown.
    type Partial: ?Sized;

    /// `generators` says whether results are to come with those of their stabilisers.
    fn plan(
        question: &Self::Question,
        is_tested: bool,
        generators: bool,
    ) -> Result<Plan<Self>, Error>;

    /// The number of objects when there is no test, if a formula gives it. It is only for checking.
    fn total(question: &Self::Question) -> Option<UBig>;
}
