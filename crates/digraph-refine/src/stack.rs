//! The stack of graph backtracking, and what the weaker stacks make of a digraph.

use partition_refine::{Candidate, Entry, Framework, Partition, PartitionStack, PointStack};
use partition_refine::{Saved, Stack, Step, Trace, mix};
use perm_core::{Perm, Point};

use crate::{Digraph, Equitable, Through};

/// A stack onto which digraphs on Ω can be pushed. All four are.
pub trait TakesDigraphs: Stack {
    /// The digraphs on the stack, if its framework has any.
    fn digraphs(&self) -> Option<&Equitable> {
        None
    }

    /// The same, to change how they are refined.
    #[doc(hidden)]
    fn digraphs_mut(&mut self) -> Option<&mut Equitable> {
        None
    }

    /// Pushes `digraph`, or its image if it is read `through` a permutation.
    ///
    /// A stack of points or partitions colours each point by its labels and its neighbours' cells.
    fn push_digraph_through(&mut self, digraph: &Digraph, through: Option<&Through>) -> Step {
        let image = |vertex| through.map_or(vertex, |through| through.image(vertex));
        let partition = self.partition();
        let mut colours: Vec<_> =
            digraph.vertex_labels().iter().map(|&(v, label)| (image(v), label)).collect();
        for vertex in Point::all(digraph.vertex_count()) {
            let cell = partition.cell_of(image(vertex)).index() as u64;
            colours.extend(
                digraph.links(vertex).iter().map(|link| (image(link.to()), mix(cell, link.kind()))),
            );
        }
        self.push_colours(colours)
    }

    /// Pushes `digraph`, whose vertices must be points of Ω.
    fn push_digraph(&mut self, digraph: &Digraph) -> Step {
        self.push_digraph_through(digraph, None)
    }
}

impl TakesDigraphs for PointStack {}

impl TakesDigraphs for PartitionStack {}

/// The stack of graph backtracking: labelled digraphs on Ω, with no extra vertices.
#[derive(Clone, Debug)]
pub struct DigraphStack(Equitable);

/// Implements `Stack` and `TakesDigraphs` for a newtype around [`Equitable`].
#[doc(hidden)]
#[macro_export]
macro_rules! equitable_stack {
    ($name:ty, $framework:expr) => {
        impl Stack for $name {
            const FRAMEWORK: Framework = $framework;

            fn new(degree: usize) -> Self {
                Self(Equitable::new(Partition::new(degree)))
            }

            #[inline]
            fn partition(&self) -> &Partition {
                self.0.partition()
            }

            #[inline]
            fn trace_mut(&mut self) -> &mut Trace {
                self.0.partition_mut().trace_mut()
            }

            fn push_point(&mut self, point: Point) -> Step {
                self.0.partition_mut().individualise(point)
            }

            fn push_colours(&mut self, colours: impl IntoIterator<Item = (Point, u64)>) -> Step {
                self.0.partition_mut().split_by_colours(colours)
            }

            fn refine(&mut self) -> Step {
                self.0.refine()
            }

            fn restore(&mut self, saved: Saved) {
                self.0.restore(saved);
            }

            fn act(&mut self, x: &Perm) {
                self.0.act(x);
            }
        }

        impl TakesDigraphs for $name {
            fn digraphs(&self) -> Option<&Equitable> {
                Some(&self.0)
            }

            fn digraphs_mut(&mut self) -> Option<&mut Equitable> {
                Some(&mut self.0)
            }

            fn push_digraph_through(
                &mut self,
                digraph: &Digraph,
                through: Option<&Through>,
            ) -> Step {
                self.0.push(digraph, self.0.partition().degree(), through)
            }
        }
    };
}

equitable_stack!(DigraphStack, Framework::Graph);

/// Lifts each partition to the digraph that has no arcs and labels each point by its cell.
impl From<PartitionStack> for DigraphStack {
    fn from(stack: PartitionStack) -> Self {
        Self(Equitable::new(stack.into()))
    }
}

impl From<DigraphStack> for Equitable {
    fn from(stack: DigraphStack) -> Self {
        stack.0
    }
}

impl<S: TakesDigraphs> Entry<S> for Digraph {
    fn framework(&self) -> Framework {
        if self.link_count() == 0 { Framework::Partition } else { Framework::Graph }
    }

    fn degree(&self) -> usize {
        self.vertex_count()
    }

    fn push_onto(&self, stack: &mut S) -> Step {
        stack.push_digraph(self)
    }

    fn is_mapped_to(&self, other: &Self, g: &Candidate) -> bool {
        Digraph::is_mapped_to(self, other, g)
    }
}
