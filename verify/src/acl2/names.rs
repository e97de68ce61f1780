//! Symbols for ACL2. Each is a number between fixed marks, so no name of a user's reaches Lisp's reader.

/// The users' names, by the numbers of their symbols.
#[derive(Clone, Default)]
pub(super) struct Names(Vec<String>);

const PREFIX: &str = "U$";
const SUFFIX: char = '$';

impl Names {
    /// A new symbol. More symbols can be made from it by adding `-` and a word.
    pub(super) fn symbol(&mut self, name: impl AsRef<str>) -> String {
        self.0.push(unnumbered(name.as_ref()).to_owned());
        format!("{PREFIX}{}{SUFFIX}", self.0.len() - 1)
    }

    /// ACL2's output with the users' names in place of the symbols.
    pub(super) fn restore(&self, output: &str) -> String {
        let mut parts = output.split(PREFIX);
        let mut restored = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let known = (part.split_once(SUFFIX)).and_then(|(number, rest)| {
                Some((self.0.get(number.parse::<usize>().ok()?)?, rest))
            });
            restored.extend(known.map_or([PREFIX, part], |(name, rest)| [name, rest]));
        }
        restored
    }
}

/// The name as the user wrote it, without the number that makes a function or a bound variable unique.
pub(super) fn unnumbered(name: &str) -> &str {
    match name.rsplit_once('!') {
        Some((stem, number)) if number.parse::<u64>().is_ok() => stem,
        _ => name,
    }
}
