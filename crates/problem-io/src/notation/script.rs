//! A text as statements. Assignments name objects for later ones, and the text stands for the one
//! object that is left over.

use search::{Object, View};

use super::groups::{COMPACT, perms};
use super::{Parsed, Parser, Variable};

/// Statements that start so only print, ask or prepare.
const CHATTER: [&str; 20] = [
    "print",
    "printf",
    "Print",
    "Display",
    "View",
    "SetName",
    "SetSize",
    "Size",
    "Order",
    "Degree",
    "GeneratorsOfGroup",
    "Generators",
    "LoadPackage",
    "local",
    "from",
    "import",
    "using",
    "quit",
    "QUIT",
    "exit",
];
const SEVERAL: &str = "the end; to give several objects, put them in a list or a set";

impl<'a> Parser<'a> {
    pub(super) fn script(&mut self) -> Parsed<Object> {
        let mut last: Option<(Object, bool)> = None;
        loop {
            while self.scan.eat(";") {}
            if self.scan.peek().is_none() && (last.is_some() || !self.variables.is_empty()) {
                break;
            }
            let start = self.scan.offset();
            if self.skip_chatter() {
                continue;
            }
            if last.take().is_some_and(|(_, is_echo)| !is_echo) {
                return Err(self.scan.expected(SEVERAL));
            }
            match self.assigned() {
                Some(name) => self.assign(name, start)?,
                None => last = Some(self.expression()?),
            }
            if !matches!(self.scan.peek(), None | Some(b';')) && self.scan.indent().is_none() {
                return Err(self.scan.expected(SEVERAL));
            }
        }
        match self.compact {
            Some(at) if !self.has_separators => return Err(self.scan.error_at(at, COMPACT)),
            Some(_) => self.notation.warn("a cycle such as (12) is read as one fixed point; for two, put a comma or a space between them"),
            None => {}
        }
        last.map_or_else(|| self.left_over(), |(object, _)| Ok(object))
    }

    fn skip_chatter(&mut self) -> bool {
        let start = self.scan.offset();
        let is_chatter = self.scan.word().is_some_and(|word| {
            let is_method = self.variables.contains_key(word)
                && self.scan.eat(".")
                && self.scan.word().is_some_and(|method| {
                    ["order", "gens", "generators", "cardinality"].contains(&method)
                });
            // The ATLAS's files for GAP end by returning the record that they filled.
            let is_record = word == "return"
                && self.scan.word().is_some_and(|name| {
                    self.variables.keys().any(|key| {
                        key.strip_prefix(name).is_some_and(|field| field.starts_with('.'))
                    })
                });
            is_method
                || is_record
                || CHATTER.contains(&word) && !matches!(self.scan.peek(), Some(b':' | b'='))
        });
        if is_chatter {
            self.scan.skip(|scan| scan.peek() == Some(b';') || scan.indent().is_some());
        } else {
            self.scan.rewind(start);
        }
        is_chatter
    }

    /// Moves past `G :=`, `G =`, `record.field :=` or Magma's `G<x,y> :=`, and gives the name.
    fn assigned(&mut self) -> Option<&'a str> {
        let start = self.scan.offset();
        let name = self.scan.run(|c| c.is_alphanumeric() || c == '_' || c == '.');
        if self.scan.eat("<") {
            self.scan.run(|c| c.is_alphanumeric() || "_, ".contains(c));
            self.scan.eat(">");
        }
        if !name.is_empty() && (self.scan.eat(":=") || self.scan.eat("=")) {
            return Some(name);
        }
        self.scan.rewind(start);
        None
    }

    fn assign(&mut self, name: &'a str, start: usize) -> Parsed<()> {
        let value = self.scan.offset();
        let is_note = self.scan.peek() == Some(b'"')
            || self.scan.eat_words("rec") && self.scan.eat("(") && self.scan.eat(")");
        if is_note {
            self.scan.skip(|scan| scan.peek() == Some(b';'));
            return Ok(());
        }
        self.scan.rewind(value);
        self.notation.size = None;
        let (object, largest) = self.alone(|parser| parser.object(0))?;
        self.reserve(start, 128)?;
        self.variables.insert(
            name,
            Variable { object, largest, size: self.notation.size, start, is_used: false },
        );
        Ok(())
    }

    /// An object that is given no name, and whether it is only a variable.
    fn expression(&mut self) -> Parsed<(Object, bool)> {
        self.scan.eat_words("return");
        let start = self.scan.offset();
        let name = self.scan.word().filter(|name| self.variables.contains_key(name));
        if let Some(name) = name.filter(|_| self.scan.peek() != Some(b'!')) {
            return Ok((self.result(name)?, true));
        }
        self.scan.rewind(start);
        self.notation.size = None;
        let object = self.object(0).map_err(|error| self.hint_at_pairs(start, error))?;
        Ok((object, false))
    }

    fn result(&mut self, name: &str) -> Parsed<Object> {
        let Variable { object, largest, size, start, .. } = &self.variables[name];
        self.notation.size = *size;
        self.notation.name_point(*largest).map_err(|error| self.scan.error_at(*start, error))?;
        Ok(object.clone())
    }

    /// The one variable that nothing used, or the list of several if they are permutations.
    fn left_over(&mut self) -> Parsed<Object> {
        let unused = self.variables.iter().filter(|(_, variable)| !variable.is_used);
        let mut unused: Vec<_> = unused.map(|(&name, variable)| (variable.start, name)).collect();
        unused.sort_unstable();
        let mut objects =
            unused.iter().map(|(_, name)| self.result(name)).collect::<Parsed<Vec<_>>>()?;
        match unused[..] {
            [_] => Ok(objects.remove(0)),
            [(_, first), (at, second), ..] if !objects.iter().all(|object| matches!(object.view(), View::Perm(_))) => Err(self.scan.error_at(
                at,
                format!("this defines both `{first}` and `{second}`; end it with the name of the one that you mean"),
            )),
            _ => Ok(Object::list(objects)),
        }
    }

    /// What a variable holds. Only permutations, lists of them and groups may be used again, so
    /// that a short text can neither nest deeply nor double its size with each line.
    pub(super) fn variable(&mut self, name: &str, start: usize) -> Parsed<Option<Object>> {
        let Some(variable) = self.variables.get_mut(name) else { return Ok(None) };
        variable.is_used = true;
        let (object, largest) = (variable.object.clone(), variable.largest);
        let refusal = || {
            self.scan
                .error_at(start, "only a permutation, a list of them or a group can be used again")
        };
        let bytes: usize = perms(&object)
            .ok_or_else(refusal)?
            .iter()
            .map(|perm| 32 + 8 * perm.moves().len())
            .sum();
        search::perm_core::checkpoint(bytes);
        self.notation.name_point(largest).map_err(|error| self.scan.error_at(start, error))?;
        self.reserve(start, bytes).map(|()| Some(object))
    }

    /// Reads something whose points do not count as named, and gives the largest of them.
    pub(super) fn alone<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<(T, usize)> {
        let before = std::mem::take(&mut self.notation.largest);
        let thing = read(self);
        let largest = std::mem::replace(&mut self.notation.largest, before);
        Ok((thing?, largest))
    }
}
