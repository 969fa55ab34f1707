//! The groups that a server keeps by name, so that a client sends each once and it is prepared once.

use std::collections::BTreeMap;

use search::PreparedGroup;

use crate::{Error, Notation};

/// A client that wants more can use a name again.
const MOST_NAMES: usize = 256;

#[derive(Debug)]
struct Kept {
    /// The largest point that its text named.
    largest: usize,
    /// At that degree, and at the last other one.
    own: PreparedGroup,
    padded: Option<PreparedGroup>,
}

#[derive(Debug, Default)]
pub(crate) struct KeptGroups(BTreeMap<String, Kept>);

impl KeptGroups {
    /// The group of an `in` constraint whose text is `NAME := GROUP`, or a name that is known.
    pub(crate) fn read(
        &mut self,
        notation: &mut Notation,
        text: &str,
    ) -> Result<Option<PreparedGroup>, Error> {
        let (name, rest) =
            text.split_at(text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len()));
        if rest.trim_start().starts_with(":=") {
            self.0.remove(name);
            if self.0.len() == MOST_NAMES {
                return Err(Error::new(format!(
                    "at most {MOST_NAMES} groups are kept; use a name again"
                )));
            }
            let (group, largest) = notation.group_alone(text)?;
            let own = PreparedGroup::new(group.with_degree(largest.max(1)).map_err(Error::new)?);
            self.0.insert(name.to_owned(), Kept { largest, own, padded: None });
        } else if !rest.is_empty() {
            return Ok(None);
        }
        let Some(Kept { largest, own, padded }) = self.0.get_mut(name) else { return Ok(None) };
        notation.name_group(*largest)?;
        let degree = notation.degree();
        if own.group().degree() == degree {
            return Ok(Some(own.clone()));
        }
        let known = padded.take().filter(|group| group.group().degree() == degree);
        *padded =
            Some(known.map_or_else(|| own.clone().with_degree(degree), Ok).map_err(Error::new)?);
        Ok(padded.clone())
    }
}
