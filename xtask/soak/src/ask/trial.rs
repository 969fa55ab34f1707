//! What every question is given.

use std::fmt::Display;

use fastrand::Rng;
use search::{Error, Group, Limits, Stopped};

use crate::draw::{self, Generated};
use crate::oracle::Oracle;

pub(crate) struct Trial {
    pub(crate) rng: Rng,
    pub(crate) is_shown: bool,
}

impl Trial {
    pub(super) fn show(&self, name: &str, value: &dyn Display) {
        if self.is_shown {
            println!("{name}: {value}");
        }
    }

    pub(super) fn threads(&mut self) -> usize {
        let threads = self.rng.usize(1..=3);
        self.show("threads", &threads);
        threads
    }

    /// A group on up to `most` points, and mostly on far fewer.
    pub(super) fn group(&mut self, most: usize) -> Generated {
        let most = [8, 12, 18, 32, most][self.rng.usize(..5)].min(most);
        draw::group(most, &mut self.rng)
    }

    /// The engine's group: from the generators, with its order, or from its own structure.
    pub(super) fn spell(&mut self, group: &Generated) -> Group {
        match self.rng.u8(..8) {
            0 => group.group().assume_order(group.oracle().order()),
            1 => group.group().pointwise_stabiliser(&[]),
            _ => group.group(),
        }
    }

    /// Now and then a memory budget that little fits. It may stop a search, and must change no answer.
    pub(super) fn limits(&mut self) -> Limits {
        let bytes = 1 << self.rng.u32(10..22);
        if self.rng.u8(..10) > 0 {
            return Limits::new();
        }
        self.show("memory", &bytes);
        Limits::new().memory(bytes)
    }
}

/// The value, unless the question's own limit stopped the search. The time limit of the case is passed on.
pub(super) fn unless_stopped<T>(result: Result<T, Error>) -> Option<T> {
    match result {
        Err(Error::Stopped { reason: Stopped::Deadline, .. }) => Stopped::Deadline.raise(),
        Err(Error::Stopped { .. }) => None,
        result => Some(result.expect("the problem is well formed")),
    }
}

/// The oracle for a group of the engine's, whose generators must give its order.
pub(super) fn checked(group: &Group) -> Oracle {
    let oracle = Oracle::new(group.degree(), group.generators());
    assert_eq!(*group.order(), oracle.order(), "the generators give another order");
    oracle
}
