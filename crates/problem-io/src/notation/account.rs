//! What the objects of one problem stand for, however short their text.

use crate::Error;
use crate::limits::{DEFAULT_MEMORY, MAX_EXPANSION};

/// What a group takes up for each point, once it is used.
const GROUP_BYTES: usize = 32;

#[derive(Clone, Debug)]
pub(super) struct Account {
    /// The most bytes that the objects may take up in all.
    pub(super) memory: usize,
    bytes: usize,
    /// Each will have the degree of the problem, which a later point may raise.
    groups: usize,
    /// The points that ranges and named groups have stood for.
    expansion: usize,
}

impl Default for Account {
    fn default() -> Self {
        Self { memory: DEFAULT_MEMORY, bytes: 0, groups: 0, expansion: 0 }
    }
}

impl Account {
    #[inline]
    pub(super) fn check(&self, degree: usize) -> Result<(), Error> {
        let groups = self.groups.saturating_mul(GROUP_BYTES * degree);
        if groups.saturating_add(self.bytes) > self.memory { Err(too_large()) } else { Ok(()) }
    }

    #[inline]
    pub(super) fn add_bytes(&mut self, bytes: usize, degree: usize) -> Result<(), Error> {
        self.bytes = self.bytes.saturating_add(bytes);
        self.check(degree)
    }

    pub(super) fn add_group(&mut self, degree: usize) -> Result<(), Error> {
        self.groups += 1;
        self.check(degree)
    }

    pub(super) fn expand(&mut self, points: usize) -> Result<(), Error> {
        self.expansion = self.expansion.saturating_add(points);
        if self.expansion > MAX_EXPANSION {
            return Err(Error::new(format!(
                "ranges and named groups may stand for at most {MAX_EXPANSION} points in all"
            )));
        }
        Ok(())
    }
}

#[cold]
fn too_large() -> Error {
    Error::new(
        "so many objects on so many points do not fit the memory budget; raise it with --memory",
    )
}
