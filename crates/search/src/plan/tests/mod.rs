mod forms;
#[path = "../../../tests/common/hard_graphs.rs"]
mod hard_graphs;
mod strategies;
mod threads;
