//! What names mean, in the script that is being read and in earlier ones.

use std::collections::HashMap;
use std::rc::Rc;

/// Names whose meanings are taken back in the reverse of the order in which they were given.
#[derive(Clone)]
pub(super) struct Environment<T> {
    /// Each meaning comes with the number of the script that gave it.
    meanings: HashMap<Rc<str>, Vec<(u64, T)>>,
    order: Vec<Rc<str>>,
    script: u64,
}

/// Which script a meaning comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    ThisScript,
    /// The latest of the earlier scripts that gave the name a meaning.
    EarlierScript,
}

impl<T> Default for Environment<T> {
    fn default() -> Self {
        Self {
            meanings: HashMap::new(),
            order: Vec::new(),
            script: 0,
        }
    }
}

impl<T> Environment<T> {
    pub(super) fn begin_script(&mut self) {
        self.script += 1;
    }

    /// The meanings from one script, the latest first. Those of this script hide all others.
    pub(super) fn all(&self, name: &str, origin: Origin) -> impl Iterator<Item = &T> + use<'_, T> {
        let meanings = self.meanings.get(name).map_or(&[][..], Vec::as_slice);
        let latest = meanings.last().map(|(script, _)| *script);
        let wanted = latest.filter(|&s| (s == self.script) == (origin == Origin::ThisScript));
        let from_one_script = (meanings.iter().rev()).take_while(move |(s, _)| Some(*s) == wanted);
        from_one_script.map(|(_, meaning)| meaning)
    }

    /// The latest meaning from this script.
    pub(super) fn latest(&self, name: &str) -> Option<&T> {
        self.all(name, Origin::ThisScript).next()
    }

    pub(super) fn add(&mut self, name: &str, meaning: T) {
        let name = Rc::<str>::from(name);
        let meanings = self.meanings.entry(Rc::clone(&name)).or_default();
        meanings.push((self.script, meaning));
        self.order.push(name);
    }

    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    pub(super) fn truncate(&mut self, len: usize) {
        for name in self.order.drain(len..) {
            let meanings = self.meanings.get_mut(&name);
            if meanings.is_some_and(|meanings| meanings.pop().is_some() && meanings.is_empty()) {
                self.meanings.remove(&name);
            }
        }
    }
}
