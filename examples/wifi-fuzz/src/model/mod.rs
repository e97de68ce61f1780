//! An 802.11 probe request that has each of twenty elements once, in the standard's order.

mod contents;
mod encode;

use std::ops::RangeInclusive;

use z3_dsl_generate::Generate;

pub use contents::RATES;
use contents::{access_point, element_ids, rates, ssid_list, unicast};

/// The sizes that a [`ProbeRequest`] can have. Every size in the range is possible.
pub const SIZES: RangeInclusive<usize> = 175..=2767;

/// A frame without HT Control and without a check sequence.
#[derive(Generate, Debug)]
#[generate(let fixed_bodies = 1 + 26 + 1 + 22 + 12)]
#[generate(let bodies = fixed_bodies + ssid.len() + rates.len() + request.len()
    + extended_rates.len() + operating_classes.len() + extended_capabilities.len()
    + ssid_list.len() + channel_usage.size + interworking.len() + mesh_id.len() + multi_band.size
    + mac_sublayers.len() + (1 + service_records.len()) + (2 + extended_request.len())
    + (3 + vendor_payload.len()))]
#[generate(let size = 24 + 20 * 2 + bodies)]
pub struct ProbeRequest {
    header: Header,
    #[generate(len = 0..=32)]
    ssid: Vec<u8>,
    #[generate(len = 1..=8, with = rates)]
    rates: Vec<u8>,
    #[generate(len = 0..=255, with = element_ids)]
    request: Vec<u8>,
    #[generate(len = 1..=255, with = rates)]
    extended_rates: Vec<u8>,
    #[generate(range = 1..=14)]
    channel: u8,
    /// 0 and 130 would be read as delimiters.
    #[generate(len = 2..=255, range = 1..=129)]
    operating_classes: Vec<u8>,
    ht_capabilities: [u8; 26],
    coexistence: u8,
    #[generate(len = 1..=255)]
    extended_capabilities: Vec<u8>,
    #[generate(len = 2..=255, with = ssid_list)]
    ssid_list: Vec<u8>,
    channel_usage: ChannelUsage,
    #[generate(len = [1, 3, 7, 9])]
    interworking: Vec<u8>,
    #[generate(len = 0..=32, range = b' '..=b'~')]
    mesh_id: Vec<u8>,
    multi_band: MultiBand,
    dmg_capabilities: [u8; 22],
    /// A control byte, then addresses.
    #[generate(len = 7..=253, step = 6)]
    mac_sublayers: Vec<u8>,
    vht_capabilities: [u8; 12],
    #[generate(len = 3..=12, step = 3)]
    service_records: Vec<u8>,
    #[generate(len = 1..=253)]
    extended_request: Vec<u8>,
    #[generate(len = 1..=252)]
    vendor_payload: Vec<u8>,
}

#[derive(Generate, Debug)]
struct Header {
    /// The destination. Without one, the frame is a broadcast.
    #[generate(with = access_point)]
    access_point: Option<[u8; 6]>,
    #[generate(with = unicast)]
    source: [u8; 6],
    #[generate(range = 0..4096)]
    sequence_number: u16,
}

#[derive(Generate, Debug)]
#[generate(let size = 1 + pairs.len())]
struct ChannelUsage {
    #[generate(range = 0..=1)]
    mode: u8,
    /// Operating classes and channels in turn.
    #[generate(len = 0..=254, step = 2)]
    pairs: Vec<u8>,
}

#[derive(Generate, Debug)]
#[generate(let size = 22 + station.some.size)]
struct MultiBand {
    #[generate(range = 0..=4)]
    role: u8,
    band: [u8; 21],
    station: Option<Station>,
}

/// hostapd and Wireshark disagree on which flag announces which part, so both come together.
#[derive(Generate, Debug)]
#[generate(let size = 6 + 2 + cipher_suites.len())]
struct Station {
    address: [u8; 6],
    #[generate(len = 0..=224, step = 4)]
    cipher_suites: Vec<u8>,
}
