//! Threads change no answer, in searches that are seen to start them.

use std::collections::HashSet;
use std::sync::{Arc, Mutex};
use std::thread::ThreadId;

use extended_graph::ExtendedStack;
use partition_refine::algebra::Concat;
use partition_refine::{Candidate, Framework, Refiner, Side, Stack, Step};
use perm_core::{Group, Perm, Point};
use refiners_catalog::{Object, PreparedGroup};

use crate::canonical::{Extras, least_image};
use crate::walk::{Node, Settings};
use crate::{Problem, tuning};

/// Accepts what maps one object to another, but pushes nothing, so that every leaf is visited. Each
/// thread that joins the search makes a copy of it, and is noted.
struct Blind([Object; 2], Arc<Mutex<HashSet<ThreadId>>>);

impl Blind {
    fn new(left: &Object, right: &Object) -> Self {
        Self([left.clone(), right.clone()], Arc::default())
    }

    fn threads(&self) -> usize {
        self.1.lock().unwrap().len()
    }
}

impl Clone for Blind {
    fn clone(&self) -> Self {
        self.1.lock().unwrap().insert(std::thread::current().id());
        Self(self.0.clone(), self.1.clone())
    }
}

impl<S: Stack> Refiner<S> for Blind {
    fn maps(&self, g: &Candidate, from: Side, to: Side) -> bool {
        self.0[from as usize].act(g) == self.0[to as usize]
    }

    fn begin(&mut self, _: Side, _: &mut S) -> Step {
        Ok(())
    }

    fn framework(&self) -> Framework {
        Framework::Classical
    }
}

/// Two cycles, of lengths 4 and 5, with a centraliser of order 20.
fn cycles() -> Object {
    "(1,5,3,8)(2,9,4,7,6)".parse::<Perm>().unwrap().into()
}

#[test]
fn a_shared_search_finds_the_same_group() {
    let blind = Blind::new(&cycles(), &cycles());
    let group = Problem::new(9).refiner(blind.clone()).threads(3).group().unwrap();
    assert_eq!(group, "Group((1,5,3,8),(2,9,4,7,6))".parse::<Group>().unwrap());
    assert!(blind.threads() >= 3);
}

#[test]
fn a_shared_search_finds_a_solution_only_if_there_is_one() {
    let list = Object::list(Point::all(9));
    let reversed = Object::list(Point::all(9).rev());
    for (target, exists) in [(&reversed, true), (&cycles(), false)] {
        let blind = Blind::new(&list, target);
        let element = Problem::new(9).refiner(blind.clone()).threads(3).element().unwrap();
        assert_eq!(element.map(|g| list.act(&g)), exists.then(|| target.clone()));
        assert!(blind.threads() >= 3);
    }
}

#[test]
fn a_shared_canonical_search_finds_the_same_image() {
    // On nine points, a level has more nodes than one round may leave for the next.
    let (object, least) = (Object::list(Perm::random(9, 1).images()), Object::list(Point::all(9)));
    let group = PreparedGroup::new(Group::symmetric(9));
    for threads in [1, 3] {
        let (blind, settings) =
            (Blind::new(&object, &object), Settings { threads, ..Settings::default() });
        let refiners = Concat::<ExtendedStack>::new().then(blind.clone());
        let first_leaf = std::sync::Once::new();
        let (image, ..) = least_image(
            Node::new(9, &refiners, Side::Left, &settings),
            tuning::largest_cell(),
            Extras::default(),
            |leaf| {
                // The search for the stabiliser, which comes first, has threads of its own.
                first_leaf.call_once(|| {
                    blind.1.lock().unwrap().retain(|&id| id == std::thread::current().id())
                });
                let g = group.to_least_image(leaf);
                (object.act(&g), g)
            },
        );
        assert!(image == least && (blind.threads() > 1) == (threads > 1));
    }
}
