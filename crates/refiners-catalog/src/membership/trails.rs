//! Where the trails of some permutations lie in a group.
//!
//! An element of G that conjugates h to k maps the trail `x, x^h, x^(h²), …` of each point to that of
//! its image. So a point may be coloured by the orbit of G that holds its trail. In a large primitive
//! group this tells the cycles of h apart at the root, where each would cost a branch.

use std::sync::Arc;

use partition_refine::{Candidate, Framework, Pair, Refiner, Side, Stack, Step, mix, mix_all};
use perm_core::{Lazy, Perm, Point, Stabiliser, checkpoint};

use super::Membership;
use super::prepared::{Notes, PreparedGroup};
use crate::counted::counted;
use crate::object::{Kind, Shape};
use crate::{Object, tuning};

/// A refiner that helps those for a group and for conjugating permutations. Alone it accepts everything.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Trails {
    group: PreparedGroup,
    perms: Pair<Arc<[Perm]>>,
    colours: Arc<Pair<Lazy<Vec<u64>>>>,
}

impl Trails {
    /// The helper, if the objects are permutations or lists of them, and the group has few orbits.
    pub fn new(membership: &Membership, from: &Object, to: &Object) -> Option<Self> {
        let (group, orbits) = (membership.group.clone(), membership.group.group().orbits());
        if !tuning::TRAILS.is_on()
            || membership.is_coset
            || orbits.count() > tuning::TRAIL_BRANCHES.get()
        {
            return None;
        }
        let perm = |object: &Object| match &object.0 {
            Kind::Perm(perm) => Some(perm.to_perm(orbits.degree())),
            _ => None,
        };
        let perms = |object: &Object| match &object.0 {
            Kind::Nested(Shape::List, members) => {
                members.iter().take(tuning::TRAIL.get()).map(perm).collect()
            }
            _ => Some([perm(object)?].into()),
        };
        Some(Self { group, perms: Pair::new(perms(from)?, perms(to)?), colours: Arc::default() })
    }

    fn colours(&self, side: Side) -> &[u64] {
        let side = if self.perms.left == self.perms.right { Side::Left } else { side };
        self.colours[side].get_or_init(|| colours(&self.group, &self.perms[side]))
    }
}

/// The shortest words in `perms`, in an order that depends only on their number.
fn words(perms: &[Perm]) -> Vec<Perm> {
    let mut words = vec![Perm::identity(perms[0].degree())];
    for at in 0..tuning::TRAIL.get() {
        let word = &words[at / perms.len()] * &perms[at % perms.len()];
        if perms.len() == 1 && word.is_identity() {
            break;
        }
        words.push(word);
    }
    words
}

fn colours(group: &PreparedGroup, perms: &[Perm]) -> Vec<u64> {
    let (root, words, mut trail) = (group.root(), words(perms), Vec::new());
    // Each orbit of a stabiliser that is followed costs a base change.
    let mut firsts = vec![None; root.orbits().count()];
    let mut seconds = vec![Vec::new(); firsts.len()];
    let mut colour = |point: Point| {
        checkpoint(32 * words.len());
        trail.clear();
        trail.extend(words.iter().map(|word| word.image(point)));
        let orbit = root.orbits().number(point);
        let mut node = fix(root, &mut firsts, &mut trail);
        if trail.len() > 2 && node.orbits().count() <= tuning::TRAIL_BRANCHES.get() {
            seconds[orbit].resize(node.orbits().count(), None);
            node = fix(node, &mut seconds[orbit], &mut trail[1..]);
        }
        mix(
            orbit as u64,
            mix_all(trail[1..].iter().map(|&point| node.orbits().number(point) as u64)),
        )
    };
    // An element of the group moves its own trails along its cycles.
    let along =
        if let [only] = perms { Some(only).filter(|g| group.group().contains(g)) } else { None };
    let mut colours = vec![0; root.orbits().degree()];
    for start in Point::all(colours.len()) {
        if colours[start] == 0 {
            let (own, next) = (colour(start) | 1, |&point: &Point| {
                Some(along?.image(point)).filter(|&next| next != start)
            });
            std::iter::successors(Some(start), next).for_each(|point| colours[point] = own);
        }
    }
    colours
}

/// Carries the first of `points` to the least of its orbit, and gives the stabiliser of that.
fn fix<'a>(
    node: &'a Arc<Stabiliser<Notes>>,
    children: &'a mut [Option<Arc<Stabiliser<Notes>>>],
    points: &mut [Point],
) -> &'a Arc<Stabiliser<Notes>> {
    let first = points[0];
    if node.orbits().of(first).len() == 1 {
        return node;
    }
    let child = children[node.orbits().number(first)].get_or_insert_with(|| node.child(first));
    child.transversal().into_iter().for_each(|tree| tree.carry_back(first, points));
    child
}

impl<S: Stack> Refiner<S> for Trails {
    fn maps(&self, _: &Candidate, _: Side, _: Side) -> bool {
        true
    }

    fn begin(&mut self, side: Side, stack: &mut S) -> Step {
        if stack.partition().is_discrete() {
            return Ok(());
        }
        let colours = self.colours(side);
        counted(tuning::TRAILS, stack, |stack| {
            stack.push_colours(Point::all(colours.len()).zip(colours.iter().copied()))
        })
    }

    fn framework(&self) -> Framework {
        Framework::Partition
    }
}
