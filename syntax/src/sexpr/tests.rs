use std::io::{self, BufReader, Read};

use super::{Atom, ReadError, Reader, Rules};

fn read_all(bytes: &[u8], rules: Rules) -> Result<Vec<String>, String> {
    let mut reader = Reader::with_rules(BufReader::with_capacity(1, bytes), rules);
    std::iter::from_fn(|| reader.read().transpose())
        .map(|tree| Ok(tree?.root().to_string()))
        .collect::<Result<_, ReadError>>()
        .map_err(|error| error.to_string())
}

#[test]
fn expressions_display_as_they_were_written() {
    let written = ["(a () (b (c)) |x y| \"q\"\"\" :k #x1 1.5)", "sat", "(())"];
    let text = written.join(" ; a comment )\n");
    assert_eq!(
        read_all(text.as_bytes(), Rules::default()).unwrap(),
        written
    );
}

#[test]
fn every_encoding_reads_alike() {
    let expected = ["(é \"𝄞\n€\")"];
    for text in [
        "\n(é \"𝄞\n€\")",
        "\u{feff}\r\n(é \"𝄞\r\n€\")",
        "\r(é \"𝄞\r€\")\u{1a}",
    ] {
        let codes = || text.chars().map(u32::from);
        let forms: [Vec<u8>; 5] = [
            text.into(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            codes().flat_map(u32::to_le_bytes).collect(),
            codes().flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in forms {
            assert_eq!(
                read_all(&bytes, Rules::default()).unwrap(),
                expected,
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn bytes_that_are_not_unicode_matter_only_where_they_are_used() {
    let tree = Reader::new(&b"; caf\xe9\n(a |caf\xe9|)"[..])
        .read()
        .unwrap()
        .unwrap();
    let [_, name] = tree.root().exactly("two").unwrap();
    assert_eq!(name.atom(), Some(Atom::NotUnicode));
    let message = name.name().unwrap_err().to_string();
    assert!(message.starts_with("line 2, column 4: the bytes here are not Unicode"));
}

#[test]
fn mistakes_have_a_place() {
    let rules = Rules {
        max_bytes: 12,
        max_depth: 2,
        is_strict: true,
    };
    for (text, expected) in [
        (
            &b"a\r\n (b (c)"[..],
            "line 2, column 2: this `(` is never closed",
        ),
        (
            b"\"\xc3\xa9\" )",
            "line 1, column 5: this `)` closes nothing",
        ),
        (b"(a |b", "line 1, column 4: this `|` is never closed"),
        (b"(a,b)", "line 1, column 3: unexpected character ','"),
        (
            b"(caf\xe9)",
            "line 1, column 5: the bytes here are not Unicode",
        ),
        (
            b"(\0a\0)",
            "line 1, column 3: the bytes here are not Unicode",
        ),
        (b"(((a)))", "line 1, column 3: past the limit of 2 levels"),
        (
            b"(aaaaaaaaaaaa)",
            "line 1, column 13: past the limit of 12 bytes",
        ),
    ] {
        let message = read_all(text, rules).unwrap_err();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn nothing_is_read_past_an_expression() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }
    for reply in ["(a \"b\")", "sat\n", "()"] {
        let mut reader = Reader::new(BufReader::new(reply.as_bytes().chain(Silent)));
        assert_eq!(
            reader.read().unwrap().unwrap().root().to_string(),
            reply.trim()
        );
        assert!(matches!(reader.read(), Err(ReadError::Io(_))));
    }
}
