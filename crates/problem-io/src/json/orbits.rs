//! The keys of a classification.

use serde::Deserialize;
use serde_json::value::RawValue;
use subset_orbits::Colours;

use super::line::{Line, string};
use crate::{Classes, Error, Goal, Listing, Notation, Objects, Subsets, on_sites};

const COLOURS: &str = r#"colours, such as 3, [16,8,8] or [{"on":"{1..4}","counts":[2,2]}]"#;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OnSites<'a> {
    #[serde(borrow)]
    on: &'a RawValue,
    #[serde(borrow)]
    counts: &'a RawValue,
}

impl<'a> Line<'a> {
    pub(super) fn orbits(&self, notation: &mut Notation) -> Result<Goal, Error> {
        let listing = match self.get("list") {
            Some(value) if string(value) == "full" => Listing::Full,
            Some(value) if self.read(value, r#"true, false or "full""#)? => {
                Listing::Representatives
            }
            _ => Listing::None,
        };
        let part = self
            .get("part")
            .map(|value| string(value).parse().map_err(|cause| self.error(value, cause)));
        let part = part.transpose()?.unwrap_or(subset_orbits::Part::WHOLE);
        let objects =
            match (["size", "colours", "dimension"].map(|key| self.get(key)), self.get("avoid")) {
                ([Some(size), None, None], avoid) => {
                    let size = self.count(size, "a size: a whole number")?;
                    let mut subsets = Subsets::new(size..=size);
                    (subsets.part, subsets.list) = (part, listing != Listing::None);
                    if let Some(value) = avoid {
                        self.notation(value, |text| subsets.add_avoid(&notation.object(text)?))?;
                    }
                    if listing != Listing::Full {
                        return Ok(Goal::Orbits(subsets));
                    }
                    Classes::from(&subsets).objects
                }
                ([None, None, None], _) => {
                    return Err(Error::new("orbits need the key `size`, `colours` or `dimension`"));
                }
                ([None, ..], Some(value)) => {
                    return Err(self.error(value, "`avoid` goes with `size`"));
                }
                ([None, Some(colours), None], _) => {
                    Objects::Colourings(self.colours(colours, notation)?)
                }
                ([None, None, Some(dimension)], _) => {
                    let dimension = self.count(dimension, "a dimension: a whole number")?;
                    Objects::Subspaces(dimension..=dimension)
                }
                _ => {
                    return Err(Error::new(
                        "orbits take only one of `size`, `colours` and `dimension`",
                    ));
                }
            };
        Ok(Goal::Classes(Classes { objects, part, listing }))
    }

    fn count(&self, value: &RawValue, expected: &str) -> Result<usize, Error> {
        Ok(self.whole(value, expected)?.try_into().unwrap_or(usize::MAX))
    }

    /// A number of colours, or a count for each.
    fn counts(&self, value: &'a RawValue) -> Result<Colours, Error> {
        if !value.get().starts_with('[') {
            return self.count(value, COLOURS).map(Colours::any);
        }
        let counts = self.read::<Vec<&RawValue>>(value, COLOURS)?.into_iter();
        let counts = counts.map(|count| self.count(count, "a count: a whole number"));
        counts.collect::<Result<Vec<_>, _>>().map(Colours::counted)
    }

    fn colours(&self, value: &'a RawValue, notation: &mut Notation) -> Result<Colours, Error> {
        let members = serde_json::from_str::<Vec<&RawValue>>(value.get()).unwrap_or_default();
        if !members.first().is_some_and(|first| first.get().starts_with('{')) {
            return self.counts(value);
        }
        let placed = members.into_iter().map(|member| {
            let OnSites { on, counts } =
                self.read(member, r#"sites and counts, such as {"on":"{1..4}","counts":[2,2]}"#)?;
            let colours = self.counts(counts)?;
            self.notation(on, |text| on_sites(colours, &notation.object(text)?))
        });
        let all = placed.collect::<Result<Vec<_>, _>>()?.into_iter().reduce(Colours::and);
        Ok(all.expect("there is a first"))
    }
}
