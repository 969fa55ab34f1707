//! The questions. Each draws a problem, asks the engine, and asserts what must hold of the answer.

mod codes;
mod colourings;
mod facts;
mod images;
mod listing;
mod searches;
mod solutions;
mod subsets;
mod subspaces;
mod trial;

pub(crate) use trial::Trial;

pub(crate) struct Question {
    pub(crate) name: &'static str,
    /// How often it is drawn.
    pub(crate) weight: usize,
    pub(crate) ask: fn(&mut Trial),
}

pub(crate) const QUESTIONS: [Question; 17] = [
    Question { name: "order", weight: 5, ask: facts::order },
    Question { name: "many spellings", weight: 5, ask: facts::many_spellings },
    Question { name: "stabiliser chain", weight: 4, ask: facts::stabilisers },
    Question { name: "object in a group", weight: 6, ask: searches::object_in_group },
    Question { name: "graph", weight: 4, ask: searches::graphs },
    Question { name: "subgroup", weight: 5, ask: searches::subgroups },
    Question { name: "intersection", weight: 2, ask: searches::intersection },
    Question { name: "imprimitive groups", weight: 3, ask: searches::in_tower },
    Question { name: "2-closure", weight: 1, ask: searches::two_closure },
    Question { name: "any constraints", weight: 3, ask: searches::mixture },
    Question { name: "canonical image", weight: 5, ask: images::canonical },
    Question { name: "small graph", weight: 1, ask: images::small_graph },
    Question { name: "least image", weight: 2, ask: images::least },
    Question { name: "linear code", weight: 3, ask: codes::codes },
    Question { name: "orbits on subsets", weight: 2, ask: subsets::classify },
    Question { name: "orbits on colourings", weight: 2, ask: colourings::classify },
    Question { name: "subspaces", weight: 2, ask: subspaces::classify },
];
