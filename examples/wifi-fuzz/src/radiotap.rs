//! The radiotap header, as far as it says which bytes of a packet belong to the frame.

/// Version 0, 8 bytes long, no fields.
pub(crate) const EMPTY_HEADER: [u8; 8] = [0, 0, 8, 0, 0, 0, 0, 0];

// Bits of a word that lists the fields that are present.
const HAS_TIMESTAMP: u32 = 1 << 0;
const HAS_FLAGS: u32 = 1 << 1;
const HAS_ANOTHER_WORD: u32 = 1 << 31;

/// The header's Flags field.
#[derive(Clone, Copy)]
pub(crate) struct Flags(u8);

impl Flags {
    /// The length in bytes of the frame check sequence (FCS) that follows the frame.
    pub(crate) fn fcs_length(self) -> usize {
        if self.0 & 0x10 == 0 { 0 } else { 4 }
    }

    /// Whether the driver has padded the frame's MAC header to a multiple of four bytes.
    pub(crate) fn is_padded(self) -> bool {
        self.0 & 0x20 != 0
    }
}

/// Returns the header's flags, if it has any, and the bytes after the header. Returns `None` if
/// the header is broken.
pub(crate) fn split(packet: &[u8]) -> Option<(Option<Flags>, &[u8])> {
    let &[0, _, low, high, ..] = packet else {
        return None;
    };
    let (header, rest) = packet.split_at_checked(u16::from_le_bytes([low, high]).into())?;
    let word = |offset: usize| Some(u32::from_le_bytes(*header.get(offset..)?.first_chunk()?));
    let present = word(4)?;
    if present & HAS_FLAGS == 0 {
        return Some((None, rest));
    }
    let mut offset = 8;
    while word(offset - 4)? & HAS_ANOTHER_WORD != 0 {
        offset += 4;
    }
    // Only the timestamp can come before the flags. It is aligned to its own size.
    if present & HAS_TIMESTAMP != 0 {
        offset = offset.next_multiple_of(8) + 8;
    }
    Some((Some(Flags(*header.get(offset)?)), rest))
}

/// Removes the padding that [`Flags::is_padded`] announces.
pub(crate) fn without_padding(frame: &[u8]) -> Vec<u8> {
    let length = mac_header_length(frame);
    match frame.get(length.next_multiple_of(4)..) {
        Some(body) => [&frame[..length], body].concat(),
        None => frame.to_vec(),
    }
}

/// Reads the length from the frame control field, which is the frame's first two bytes.
fn mac_header_length(frame: &[u8]) -> usize {
    const CONTROL: u8 = 1;
    const DATA: u8 = 2;
    const CLEAR_TO_SEND: u8 = 12;
    const ACKNOWLEDGEMENT: u8 = 13;
    let &[kind, flags, ..] = frame else {
        return 0;
    };
    match (kind >> 2 & 3, kind >> 4) {
        (CONTROL, CLEAR_TO_SEND | ACKNOWLEDGEMENT) => 10,
        (CONTROL, _) => 16,
        (DATA, subtype) => {
            let has_fourth_address = flags & 3 == 3;
            let has_qos_control = subtype & 8 != 0;
            let has_ht_control = has_qos_control && flags & 0x80 != 0;
            24 + 6 * usize::from(has_fourth_address)
                + 2 * usize::from(has_qos_control)
                + 4 * usize::from(has_ht_control)
        }
        _ => 24,
    }
}
