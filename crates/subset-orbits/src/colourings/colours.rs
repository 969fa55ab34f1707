//! Which colourings are asked for, and the order in which their colours are placed.

use dashu_int::UBig;
use itertools::Itertools;
use search::{Group, Point};

use crate::error::{Error, MOST_COLOURS};
use crate::summary::binomial;

/// Some colours, and the points that may have them.
///
/// ```
/// use search::Point;
/// use subset_orbits::Colours;
///
/// // Two kinds of atom on four sites, and any of three kinds on two others.
/// let sites = |indices: std::ops::Range<usize>| indices.map(Point::from_index);
/// let colours = Colours::counted([3, 1]).on(sites(0..4)).and(Colours::any(3).on(sites(4..6)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Colours(Vec<Palette>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Palette {
    /// None for all the points.
    sites: Option<Vec<Point>>,
    colours: usize,
    counts: Option<Vec<usize>>,
}

/// The choice of the points of one colour.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    pub(super) palette: usize,
    pub(super) colour: usize,
    pub(super) count: Option<usize>,
}

#[derive(Debug)]
pub(super) struct Layout {
    /// For each palette, its sites and the colour of those that no stage takes.
    pub(super) palettes: Vec<(Vec<Point>, usize)>,
    /// There is at least one.
    pub(super) stages: Vec<Stage>,
    pub(super) colours: usize,
}

impl Colours {
    /// So many colours, with any number of points of each.
    pub fn any(colours: usize) -> Self {
        Self(vec![Palette { sites: None, colours, counts: None }])
    }

    /// So many points of each colour. The counts must add up to the number of sites.
    pub fn counted(counts: impl IntoIterator<Item = usize>) -> Self {
        let counts = counts.into_iter().collect_vec();
        Self(vec![Palette { sites: None, colours: counts.len(), counts: Some(counts) }])
    }

    /// Puts the last colours on these sites alone, which must be a union of orbits.
    pub fn on(mut self, sites: impl IntoIterator<Item = Point>) -> Self {
        let sites = sites.into_iter().sorted().dedup().collect();
        self.0.last_mut().expect("there is a palette").sites = Some(sites);
        self
    }

    /// Adds more colours, on other sites. They are numbered after these.
    pub fn and(mut self, more: Self) -> Self {
        self.0.extend(more.0);
        self
    }

    /// The rarest colours go first, since they break most symmetry with fewest nodes. The commonest needs no stage.
    pub(super) fn layout(&self, group: &Group) -> Result<Layout, Error> {
        let (mut layout, mut is_site) = (
            Layout { palettes: Vec::new(), stages: Vec::new(), colours: 0 },
            vec![false; group.degree()],
        );
        for (palette, Palette { sites, colours, counts }) in self.0.iter().enumerate() {
            let (sites, first) = (
                sites.clone().unwrap_or_else(|| Point::all(group.degree()).collect()),
                layout.colours,
            );
            check_sites(group, &sites, &mut is_site)?;
            let sum = counts.iter().flatten().fold(0usize, |sum, &count| sum.saturating_add(count));
            if counts.is_some() && sum != sites.len() {
                return Err(Error::Counts { sum, sites: sites.len() });
            }
            layout.colours = first.saturating_add(*colours);
            if *colours == 0 || layout.colours > MOST_COLOURS {
                return Err(Error::Colours);
            }
            let count = |colour: usize| counts.as_ref().map(|counts| counts[colour - first]);
            let last = (first..layout.colours).max_by_key(|&colour| count(colour)).unwrap_or(first);
            let stages = (first..layout.colours).map(|colour| Stage {
                palette,
                colour,
                count: count(colour),
            });
            layout
                .stages
                .extend(stages.filter(|stage| stage.colour != last && stage.count != Some(0)));
            layout.palettes.push((sites, last));
        }
        layout.stages.sort_by_key(|stage| stage.count.unwrap_or(usize::MAX));
        if layout.stages.is_empty() {
            layout.stages.push(Stage { palette: 0, colour: 0, count: Some(0) });
        }
        Ok(layout)
    }

    pub(super) fn total(&self, degree: usize) -> UBig {
        let ways = |Palette { sites, colours, counts }: &Palette| {
            let mut left = sites.as_ref().map_or(degree, Vec::len);
            let Some(counts) = counts else { return UBig::from(*colours).pow(left) };
            let choose = |&count: &usize| {
                let ways = binomial(left, count);
                left = left.saturating_sub(count);
                ways
            };
            counts.iter().map(choose).product()
        };
        self.0.iter().map(ways).product()
    }
}

fn check_sites(group: &Group, sites: &[Point], is_site: &mut [bool]) -> Result<(), Error> {
    let degree = group.degree();
    for &point in sites {
        match is_site.get_mut(point.index()) {
            None => return Err(Error::SitePastDegree { point, degree }),
            Some(true) => return Err(Error::SharedSite(point)),
            Some(is_site) => *is_site = true,
        }
    }
    let orbits = sites.iter().unique_by(|&&site| group.orbits().number(site));
    let mut pairs =
        orbits.flat_map(|&site| group.orbits().of(site).iter().map(move |&other| (site, other)));
    let outside = pairs.find(|(_, other)| sites.binary_search(other).is_err());
    outside.map_or(Ok(()), |(site, other)| Err(Error::SplitOrbit { site, other }))
}
