//! What a group does to a few of its many points.
//!
//! If an object names only the points of a set S, then whether an element solves the problem depends
//! on what it does to S. So the search can run on S alone. A bijection is the restriction of an
//! element just when the two lists of points have the same least image, and that is found by carrying
//! only those points down the tree of stabilisers. A node then costs |S|, not the degree.

use std::sync::Arc;

use partition_refine::{Candidate, Framework, Pair, Refiner, Side, Stack, Step, Visit, mix};
use perm_core::{Group, Perm, Point, SparsePerm, Stabiliser, checkpoint};

use super::prepared::{Notes, PreparedGroup};

/// The refiner for the maps from one list of points to another that extend to an element of a group.
/// Its own points are the positions in the lists.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Restricted {
    group: PreparedGroup,
    lists: Pair<Arc<[Point]>>,
    /// The root, and a frame for each fixed point that made the stabiliser smaller.
    frames: Vec<Frame>,
}

#[derive(Clone, Debug)]
struct Frame {
    /// The position that was fixed last, and how many were fixed then.
    position: Point,
    fixed: usize,
    node: Arc<Stabiliser<Notes>>,
    /// Where the list is, once the fixed points are at their least images.
    images: Vec<Point>,
}

impl Frame {
    fn orbit(&self, position: Point) -> &[Point] {
        self.node.orbits().of(self.images[position])
    }

    /// The frame in which `position` is fixed too, if it is not already.
    fn child(&self, position: Point, fixed: usize) -> Option<Self> {
        let image = Some(self.images[position]).filter(|_| self.orbit(position).len() > 1)?;
        let (node, mut images) = (self.node.child(image), self.images.clone());
        checkpoint(8 * images.len());
        node.transversal()?.carry_back(image, &mut images);
        Some(Self { position, fixed, node, images })
    }

    fn push_orbits<S: Stack>(&self, stack: &mut S) -> Step {
        let positions = Point::all(self.images.len());
        stack.push_colours(
            positions.map(|position| (position, self.orbit(position)[0].index() as u64)),
        )?;
        stack.refine()
    }

    /// Refines by the orbitals that leave the orbit of the largest cell.
    fn push_orbitals<S: Stack>(&self, stack: &mut S) -> Step {
        let (partition, size) = (stack.partition(), self.images.len());
        let cells = partition.cells_from(0).filter(|&cell| partition.holds_points(cell));
        let Some(cell) = cells
            .rev()
            .max_by_key(|&cell| partition.size(cell))
            .filter(|&cell| partition.size(cell) > 1)
        else {
            return Ok(());
        };
        let orbit = self.orbit(partition.members(cell)[0]);
        let child = self.node.child(orbit[0]);
        if child.orbits().count() <= self.node.orbits().count() + 1 {
            return Ok(());
        }
        let tails = Point::all(size).filter(|&tail| {
            self.orbit(tail)[0] == orbit[0] && partition.size(partition.cell_of(tail)) > 1
        });
        let labels: Vec<u32> =
            (0..child.orbits().count() as u64).map(|number| mix(number, 1) as u32).collect();
        let row = |tail| {
            Some((
                tail,
                self.child(tail, 0)?
                    .images
                    .iter()
                    .map(|&head| labels[child.orbits().number(head)])
                    .collect(),
            ))
        };
        let rows: Vec<(Point, Vec<u32>)> = tails.filter_map(row).collect();
        loop {
            checkpoint(rows.len() * size);
            let (partition, cells) = (stack.partition(), stack.partition().cell_count());
            let weights: Vec<u32> = Point::all(size)
                .map(|point| mix(partition.cell_of(point).index() as u64, 2) as u32 | 1)
                .collect();
            let mut colours = vec![0u32; size];
            for (tail, row) in &rows {
                let (weight, mut own) = (weights[*tail].rotate_left(17) | 1, 0u32);
                for ((colour, label), other) in colours.iter_mut().zip(row).zip(&weights) {
                    (*colour, own) = (
                        colour.wrapping_add(label.wrapping_mul(weight)),
                        own.wrapping_add(label.wrapping_mul(*other)),
                    );
                }
                colours[*tail] = colours[*tail].wrapping_add(own);
            }
            stack.push_colours(Point::all(size).zip(colours.into_iter().map(u64::from)))?;
            stack.refine()?;
            if stack.partition().is_discrete() || stack.partition().cell_count() == cells {
                return Ok(());
            }
        }
    }
}

impl Restricted {
    /// For two lists of as many distinct points of the group.
    pub fn new(group: PreparedGroup, lists: Pair<Arc<[Point]>>) -> Self {
        Self { group, lists, frames: Vec::new() }
    }

    fn root(&self, images: Vec<Point>) -> Frame {
        Frame { position: Point::default(), fixed: 0, node: self.group.root().clone(), images }
    }

    /// An element of the group that takes the left list, read in this order, to its least image.
    pub fn to_least(&self, order: &[Point]) -> Perm {
        self.group.to_least_image(&Vec::from_iter(
            order.iter().map(|&position| self.lists.left[position]),
        ))
    }

    /// An element of the group that extends a solution from the left to side `to`.
    pub fn extend(&self, g: &Perm, to: Side) -> Perm {
        let targets: Vec<Point> = Point::all(self.lists[to].len())
            .map(|position| self.lists[to][g.image(position)])
            .collect();
        &self.group.to_least_image(&self.lists.left)
            * &self.group.to_least_image(&targets).inverse()
    }

    /// All the elements of the group that extend a group of solutions on the left.
    pub fn extend_group(&self, solutions: &Group) -> Group {
        let mut cursor = perm_core::Cursor::new(self.group.root());
        self.lists.left.iter().for_each(|&point| _ = cursor.push(point));
        let kernel = cursor.node().group();
        let fixing = kernel.sparse_generators().iter().map(|g| g.conjugate(cursor.from_least()));
        let moving =
            solutions.generators().iter().map(|g| SparsePerm::from(&self.extend(g, Side::Left)));
        let group = Group::from_sparse(kernel.degree(), moving.chain(fixing))
            .expect("elements have the group's degree");
        group.assume_order(solutions.order() * kernel.order())
    }
}

impl<S: Stack> Refiner<S> for Restricted {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        if g.sparse().moves().is_empty() && self.lists[from] == self.lists[to] {
            return true;
        }
        let mut sources = self.lists[from].to_vec();
        g.sparse()
            .moves()
            .iter()
            .for_each(|&(position, image)| sources[image] = self.lists[from][position]);
        let (mut source, mut target) = (self.root(sources), self.root(self.lists[to].to_vec()));
        // The stabilisers along the present branch have been built already. Their ancestors must outlive them.
        let known = self.frames.iter().skip(1).map(|frame| frame.position);
        let mut ancestors = Vec::new();
        known.chain(Point::all(self.lists[to].len())).all(|position| {
            let agree = source.orbit(position)[0] == target.orbit(position)[0];
            if agree
                && let Some(children) = source.child(position, 0).zip(target.child(position, 0))
            {
                ancestors.push([source.node.clone(), target.node.clone()]);
                (source, target) = children;
            }
            agree
        })
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        self.frames = vec![self.root(self.lists[side].to_vec())];
        self.frames[0].push_orbits(stack)?;
        self.frames[0].push_orbitals(stack)
    }

    fn react(&mut self, visit: &Visit<'_>, stack: &mut S) -> Step {
        self.frames
            .truncate(self.frames.partition_point(|frame| frame.fixed <= visit.fresh().start));
        let depth = self.frames.len();
        for at in visit.fresh() {
            let (top, position) =
                (&self.frames[self.frames.len() - 1], stack.partition().fixed()[at]);
            // The trace is checked first, so that a dead branch costs no base change.
            stack.push_number(top.orbit(position)[0].index() as u64)?;
            self.frames.extend(top.child(position, at + 1));
        }
        let top = &self.frames[self.frames.len() - 1];
        if self.frames.len() > depth {
            top.push_orbits(stack)?;
        }
        if stack.partition().fixed().len() > visit.fresh().end {
            Ok(())
        } else {
            top.push_orbitals(stack)
        }
    }

    fn fits(&self, degree: usize) -> bool {
        self.lists.left.len() == degree && self.lists.right.len() == degree
    }

    fn framework(&self) -> Framework {
        Framework::Partition
    }

    fn name(&self) -> String {
        "in a group".to_owned()
    }
}
