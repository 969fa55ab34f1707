//! The command line, as clap reads it and prints its help.

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand, ValueEnum};
use problem_io::formats::Hints;
use problem_io::graph_files::Format;
use problem_io::{Action, Options, limits};
use refiner_linear_code::Maps;
use search::{Approximator, Framework, Scheme};
use subset_orbits::{Colours, Part};

const AFTER_HELP: &str = "\
Objects:
  3   [1,6]   {2,3,7}   {{1,2},{3,4}}   (1,2)(3,6,5)   Group((1,2,3),(1,2))   Graph({1,2},{2,3}:red)
  PSL(3,4)   MathieuGroup(24)   WreathProduct(Sym(3),Cyclic(4))   ActionOnSets(Sym(7),2)
  Code(3,[[1,0,2],[0,1,1]])   GL(3,2)   GO(-1,4,3)   MatrixGroup(3,[[0,1],[1,0]],[[2,0],[0,1]])
  Text pasted from GAP, Magma, Sage or SymPy works too. @FILE reads an object, a graph, a design,
  a table or a code, and - reads standard input.

Examples:
  ermine stabiliser '{{1,2},{3,4}}' --in 'Alt(5)'
  ermine normaliser 'Group((1,2,3,4,5))'
  geng 6 | ermine canonical - --to graph6
  ermine solve problems.jsonl > answers.jsonl

Exit status: 0 answered, 1 the answer is \"none\", 2 bad input, 3 a limit stopped the search,
4 a fault in Ermine.";

/// Stabilisers, transporters, intersections, normalisers and canonical images in permutation groups
#[derive(Debug, Parser)]
#[command(name = "ermine", version, after_help = AFTER_HELP, max_term_width = 100)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) search: SearchArgs,
}

// Building the flags of every command would take a tenth of a small problem's time.
#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Answer problems written as JSON Lines, each as it arrives
    #[command(
        after_help = "Example:\n  echo '{\"degree\":4,\"constraints\":[{\"stabilise\":\"{1,2}\"}]}' | ermine solve"
    )]
    Solve {
        /// The problems; standard input if it is - or left out
        file: Option<PathBuf>,
        /// Skip the problems that this file already answers, and drop its unfinished last line.
        /// Append the new answers to it with >>
        #[arg(long, value_name = "ANSWERS")]
        resume: Option<PathBuf>,
        /// Write each answer as a record of GAP
        #[arg(long, conflicts_with = "resume")]
        gap: bool,
        /// Answer one problem at a time, keep the groups that are given names, and end with the parent process
        #[arg(long, conflicts_with_all = ["resume", "file"])]
        serve: bool,
    },
    /// The permutations that fix an object, or each graph of a file
    #[command(
        visible_alias = "stabilizer",
        after_help = "Example:\n  ermine stabiliser '[[1,2],[3,4]]' --action OnSetsSets"
    )]
    Stabiliser(OneObject),
    /// The permutations that map one object to another
    #[command(
        after_help = "Example:\n  ermine transporter 'Graph({1,2},{2,3})' 'Graph({1,3},{1,2})'"
    )]
    Transporter(TwoObjects),
    /// The permutations that commute with a permutation, a list of them, or a group
    #[command(
        visible_alias = "centralizer",
        after_help = "Example:\n  ermine centraliser '(1,2)(3,4)' --in 'Alt(5)'"
    )]
    Centraliser(OneObject),
    /// The permutations that normalise a group
    #[command(
        visible_alias = "normalizer",
        after_help = "Example:\n  ermine normaliser '<(1 2 3 4 5)>'"
    )]
    Normaliser(OneObject),
    /// The permutations that conjugate one permutation or group to another
    #[command(
        after_help = "Example:\n  ermine conjugate 'Group((1,2,3))' 'Group((2,4,3))' --in 'Alt(4)' --one"
    )]
    Conjugate(TwoObjects),
    /// The intersection of groups
    #[command(after_help = "Example:\n  ermine intersection 'Group((1,2,3,4),(1,3))' 'Alt(4)'")]
    Intersection {
        /// The groups
        #[arg(required = true, value_name = "G")]
        groups: Vec<String>,
        #[command(flatten)]
        context: Context,
    },
    /// The largest group with the same orbits on pairs as a group
    #[command(after_help = "Example:\n  ermine two-closure 'Group((1,2,3)(4,5,6),(1,4)(2,5))'")]
    TwoClosure(OneObject),
    /// The order of a group
    #[command(after_help = "Example:\n  ermine order 'Group((1,2,3,4,5,6,7),(2,3)(4,7))'")]
    Order(OneObject),
    /// One image of an object that is the same for its whole orbit
    #[command(
        after_help = "Examples:\n  ermine canonical '{2,5}' --in 'Group((1,2,3,4,5))'\n  geng 6 | ermine canonical - --to graph6"
    )]
    Canonical {
        /// The object, or a file with a graph on each line
        #[arg(value_name = "X", default_value = "-")]
        object: String,
        /// Write each image as one line in this format
        #[arg(long, value_name = "FORMAT", conflicts_with_all = ["json", "gap"])]
        to: Option<OutputFormat>,
        #[command(flatten)]
        context: Context,
    },
    /// The lexicographically least image of a set or a list of points
    #[command(after_help = "Example:\n  ermine minimal '{2,5}' --in 'Group((1,2,3,4,5))'")]
    Minimal(OneObject),
    /// One representative of each orbit on subsets, colourings or subspaces, with the order of its stabiliser
    #[command(
        after_help = "Examples:\n  ermine orbits --size 8 --in 'MathieuGroup(24)'\n  ermine orbits --size 7 --in 'ActionOnSets(Sym(6),2)' --avoid '{{1,2,6}}' --count\n  ermine orbits --colours 3,2,1 --in 'Dihedral(6)'\n  ermine orbits --dimension 2 --in 'Sp(4,3)'"
    )]
    Orbits(OrbitArgs),
    /// Compare the four frameworks on one problem
    #[command(after_help = "Example:\n  ermine explain '{{1,2,3},{1,4,5},{2,4,6}}'")]
    Explain {
        /// An object to stabilise, two to transport, or one problem in JSON
        #[arg(value_name = "X", num_args = 0..=2)]
        objects: Vec<String>,
        #[command(flatten)]
        context: Context,
    },
    /// Write the paper's graph for an object, in Graphviz DOT
    #[command(
        after_help = "Example:\n  ermine draw '{[1,6],[4,3],[5,2,5]}' | dot -Tsvg > lists.svg"
    )]
    Draw(OneObject),
    /// Write a completion script for a shell
    #[command(after_help = "Example:\n  source <(ermine completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, clap::Args)]
pub(crate) struct OneObject {
    /// The object or group
    #[arg(value_name = "X")]
    pub(crate) object: String,
    #[command(flatten)]
    pub(crate) context: Context,
}

#[derive(Debug, clap::Args)]
pub(crate) struct TwoObjects {
    /// The object or group to map
    #[arg(value_name = "X")]
    pub(crate) source: String,
    /// What to map it to
    #[arg(value_name = "Y")]
    pub(crate) target: String,
    /// Find one permutation, not the whole coset
    #[arg(long)]
    pub(crate) one: bool,
    #[command(flatten)]
    pub(crate) context: Context,
}

#[derive(Debug, clap::Args)]
#[command(group = clap::ArgGroup::new("objects").required(true).args(["size", "colours", "dimension"]))]
pub(crate) struct OrbitArgs {
    /// The size of the subsets, or a range such as 3..6
    #[arg(long, value_name = "K", value_parser = sizes)]
    pub(crate) size: Option<RangeInclusive<usize>>,
    /// A number of colours, or a count for each such as 16,8,8. Start with SITES: to colour only those
    /// points, and repeat the option for other sites
    #[arg(long, visible_alias = "colors", value_name = "COUNTS", value_parser = colours)]
    pub(crate) colours: Vec<(Option<String>, Colours)>,
    /// The dimension of the subspaces under a matrix group, or a range
    #[arg(long, value_name = "K", value_parser = sizes)]
    pub(crate) dimension: Option<RangeInclusive<usize>>,
    /// Keep only the subsets that hold no image of one of these sets
    #[arg(long, value_name = "SETS", conflicts_with_all = ["colours", "dimension"])]
    pub(crate) avoid: Vec<String>,
    /// Do one of N disjoint parts of the work
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    pub(crate) part: Part,
    /// Keep each finished part in this folder, and go on from those that it has
    #[arg(long, value_name = "FOLDER", conflicts_with = "part")]
    pub(crate) checkpoint: Option<PathBuf>,
    /// The number of parts of a new folder [default: 256]
    #[arg(long, value_name = "N", requires = "checkpoint", value_parser = clap::value_parser!(u32).range(1..=1 << 20))]
    pub(crate) parts: Option<u32>,
    /// Print only the number of orbits and the sum of their lengths
    #[arg(long)]
    pub(crate) count: bool,
    #[command(flatten)]
    pub(crate) context: Context,
}

// What surrounds a single question. As a doc comment, this would replace the help of each command.
#[derive(Debug, clap::Args)]
pub(crate) struct Context {
    /// Search in this group, not in the symmetric group
    #[arg(long = "in", value_name = "G")]
    pub(crate) within: Vec<String>,
    /// The number of points [default: the largest point named]
    #[arg(long, value_name = "N")]
    pub(crate) degree: Option<u64>,
    /// Print the answer as a line of JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// Print the answer as a record of GAP
    #[arg(long, conflicts_with = "json")]
    pub(crate) gap: bool,
    #[command(flatten)]
    pub(crate) files: FileArgs,
}

#[derive(Debug, clap::Args)]
pub(crate) struct FileArgs {
    /// The format of objects in files [default: recognised from the content]
    #[arg(long, value_name = "FORMAT", value_parser = input_format(), ignore_case = true, help_heading = "Files")]
    pub(crate) from: Option<InputFormat>,
    /// The number of the first point in the notation, and in a file whose format does not say
    #[arg(long, value_name = "0|1", value_parser = clap::value_parser!(u8).range(0..=1), help_heading = "Files")]
    first_vertex: Option<u8>,
    /// Read a graph as a digraph
    #[arg(long, help_heading = "Files")]
    directed: bool,
    /// Whether the first row holds counts or the names of columns [default: recognised]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true, help_heading = "Files")]
    header: Option<bool>,
    /// Drop the weights and labels of edges, and the attributes of vertices
    #[arg(long, help_heading = "Files")]
    no_labels: bool,
    /// Count an edge that is given several times
    #[arg(long, help_heading = "Files")]
    multigraph: bool,
    /// The order of a code's field [default: 2]
    #[arg(long, value_name = "Q", value_parser = clap::value_parser!(u16).range(2..=256), help_heading = "Files")]
    field: Option<u16>,
}

impl Context {
    pub(crate) fn hints(&self) -> Hints {
        let (
            FileArgs { from, first_vertex, directed, header, no_labels, multigraph, field },
            mut hints,
        ) = (&self.files, Hints::default());
        hints.format =
            from.and_then(
                |from| if let InputFormat::Whole(format) = from { Some(format) } else { None },
            );
        hints.from_zero = first_vertex.map(|first| first == 0);
        hints.vertices = self.degree.and_then(|degree| degree.try_into().ok());
        (hints.directed, hints.header, hints.no_labels, hints.field) =
            (*directed, *header, *no_labels, field.map(|size| size as u8));
        hints.multigraph = *multigraph;
        hints
    }
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct SearchArgs {
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Give up on a problem after this many seconds
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Give up on a problem before any one structure takes this many megabytes
    #[arg(long, global = true, value_name = "MB", default_value_t = limits::DEFAULT_MEMORY >> 20)]
    memory: usize,
    /// The kind of backtracking
    #[arg(long, global = true, value_name = "F", default_value = "auto")]
    framework: FrameworkName,
    /// How closely each node's transporter is approximated
    #[arg(long, global = true, value_name = "A", default_value = "auto")]
    approximator: ApproximatorName,
    /// The rule that chooses canonical images
    #[arg(long, global = true, value_name = "S", default_value = "ermine-1")]
    scheme: SchemeName,
    /// The maps between codes
    #[arg(long, global = true, value_name = "E", default_value = "permutation")]
    equivalence: EquivalenceName,
    /// Read square brackets as GAP does under this action, such as OnSets or OnSetsTuples
    #[arg(long, global = true, value_name = "NAME")]
    action: Option<Action>,
    /// Add the orbits of the answer's group
    #[arg(long, global = true)]
    orbits: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum FrameworkName {
    Classical,
    Partition,
    Graph,
    Extended,
    Auto,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum ApproximatorName {
    Equitable,
    Exact,
    Auto,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum EquivalenceName {
    Permutation,
    Monomial,
    Semilinear,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum SchemeName {
    #[value(name = "ermine-1")]
    Ermine1,
    Fast,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum InputFormat {
    Notation,
    /// A graph on each line.
    Graph6,
    Whole(Format),
}

fn input_format() -> impl TypedValueParser<Value = InputFormat> {
    let own = [
        PossibleValue::new("notation"),
        PossibleValue::new("graph6").aliases(["sparse6", "digraph6"]),
    ];
    PossibleValuesParser::new(own.into_iter().chain(Format::names().map(|(_, name)| name.into())))
        .map(|name| match Format::names().find(|(_, known)| known.eq_ignore_ascii_case(&name)) {
            Some((format, _)) => InputFormat::Whole(format),
            None if name.ends_with('6') => InputFormat::Graph6,
            None => InputFormat::Notation,
        })
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum OutputFormat {
    Notation,
    Graph6,
    Sparse6,
    Digraph6,
    Gap,
}

fn sizes(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    let sizes =
        least.trim().parse().ok().zip(most.trim().parse().ok()).map(|(least, most)| least..=most);
    sizes
        .filter(|sizes| !sizes.is_empty())
        .ok_or("expected a size such as 6, or a range such as 3..6")
}

/// The sites are read later, with the rest of the notation.
fn colours(text: &str) -> Result<(Option<String>, Colours), &'static str> {
    let (sites, counts) = text
        .rsplit_once(':')
        .map_or((None, text), |(sites, counts)| (Some(sites.to_owned()), counts));
    let list = counts.trim().strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let numbers: Result<Vec<_>, _> =
        list.unwrap_or(counts).split(',').map(|count| count.trim().parse()).collect();
    match numbers.as_deref() {
        Ok(&[colours]) if list.is_none() => Ok((sites, Colours::any(colours))),
        Ok(counts) => Ok((sites, Colours::counted(counts.iter().copied()))),
        Err(_) => Err(
            "expected a number of colours such as 3, counts such as 16,8,8, or either after sites, as in {1..4}:2,2",
        ),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|seconds| *seconds >= 0.0)
        .ok_or("expected seconds, such as 2.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl SearchArgs {
    pub(crate) fn options(&self) -> Options {
        let mut options = Options::default();
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        options.threads = self.threads.map_or_else(cores, usize::from);
        options.timeout = self.timeout;
        options.memory = self.memory.saturating_mul(1 << 20);
        options.framework = Framework::ALL.get(self.framework as usize).copied();
        options.approximator =
            [Approximator::Equitable, Approximator::Exact].get(self.approximator as usize).copied();
        options.scheme = Some([Scheme::Ermine1, Scheme::FAST][self.scheme as usize]);
        options.equivalence = Some(Maps::ALL[self.equivalence as usize]);
        options.orbits = self.orbits;
        options.action = self.action.unwrap_or_default();
        options
    }
}
