//! The rules of a probe request, checked on its bytes. tshark lets order and most contents pass.

use wifi_fuzz::model::RATES;

fn elements(mut bytes: &[u8]) -> Vec<(u8, &[u8])> {
    let mut elements = Vec::new();
    while let [id, length, rest @ ..] = bytes {
        let body;
        (body, bytes) = rest.split_at((*length).into());
        elements.push((*id, body));
    }
    assert!(bytes.is_empty(), "a byte is left over");
    elements
}

fn is_valid(id: u8, body: &[u8]) -> bool {
    let are_rates = || body.iter().all(|rate| RATES.contains(&(rate & 0x7f)));
    match (id, body.len()) {
        (0, ..=32)
        | (3 | 72, 1)
        | (45, 26)
        | (127, 1..)
        | (107, 1 | 3 | 7 | 9)
        | (148, 22)
        | (191, 12) => true,
        (1, 1..=8) | (50, 1..) => are_rates(),
        (10, _) => body.is_sorted_by(|a, b| a < b),
        (59, 2..) => body.iter().all(|class| (1..130).contains(class)),
        (84, 2..) => elements(body)
            .iter()
            .all(|(id, ssid)| *id == 0 && ssid.len() <= 32),
        (97, length) => length % 2 == 1 && body[0] <= 1,
        (114, ..=32) => body.iter().all(|letter| (b' '..=b'~').contains(letter)),
        (158, 22) => body[0] <= 4,
        (158, length @ 30..) => {
            let suites = usize::from(u16::from_le_bytes([body[28], body[29]]));
            (24..=28).contains(&body[0]) && length == 30 + 4 * suites
        }
        (170, length @ 7..) => length % 6 == 1,
        (255, 4 | 7 | 10 | 13) if body[0] == 11 => true,
        (255, 3..) => body.starts_with(&[10, 255]),
        (221, 4..) => body.starts_with(&[2, 0, 0]),
        _ => false,
    }
}

/// Panics unless the frame is valid.
pub(crate) fn body_lengths(frame: &[u8]) -> Vec<usize> {
    assert_eq!((&frame[..2], frame[10] & 1), (&[0x40, 0][..], 0));
    let elements = elements(&frame[24..]);
    let order = [
        0, 1, 10, 50, 3, 59, 45, 72, 127, 84, 97, 107, 114, 158, 148, 170, 191, 255, 255, 221,
    ];
    assert!(elements.iter().map(|element| element.0).eq(order));
    assert_eq!((elements[17].1[0], elements[18].1[0]), (11, 10));
    for (id, body) in &elements {
        assert!(is_valid(*id, body), "element {id}: {body:?}");
    }
    elements.iter().map(|element| element.1.len()).collect()
}
