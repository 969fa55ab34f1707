//! The keys of a problem, and the words that they take.

pub(crate) const KEYS: [&str; 16] = [
    "id",
    "degree",
    "find",
    "constraints",
    "object",
    "framework",
    "approximator",
    "timeout",
    "scheme",
    "size",
    "avoid",
    "part",
    "list",
    "equivalence",
    "colours",
    "dimension",
];
pub(crate) const SCHEMES: [&str; 2] = ["ermine-1", "fast"];
pub(crate) const CONSTRAINTS: [&str; 6] =
    ["in", "coset", "stabilise", "stabilize", "transport", "two_closure"];
pub(crate) const FRAMEWORKS: [&str; 5] = ["classical", "partition", "graph", "extended", "auto"];
pub(crate) const APPROXIMATORS: [&str; 3] = ["equitable", "exact", "auto"];
pub(crate) const FINDS: [&str; 5] = ["all", "one", "canonical", "minimal", "orbits"];
/// Those that only a classification has.
pub(crate) const ORBIT_KEYS: [&str; 6] = ["size", "colours", "dimension", "avoid", "part", "list"];
