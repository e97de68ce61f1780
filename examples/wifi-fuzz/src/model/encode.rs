//! The bytes of a frame.

use super::{Header, MultiBand, ProbeRequest, SIZES};

const PROBE_REQUEST: [u8; 2] = [0x40, 0];
const BROADCAST: [u8; 6] = [0xff; 6];

/// The ID of the elements whose body starts with a further ID.
const EXTENSION: u8 = 255;

/// This OUI is locally administered, so that no dissector expects a particular payload.
const OUI: [u8; 3] = [2, 0, 0];

fn element(frame: &mut Vec<u8>, id: u8, parts: &[&[u8]]) {
    let length = parts.iter().map(|part| part.len()).sum::<usize>();
    frame.extend([
        id,
        u8::try_from(length).expect("the model keeps bodies short"),
    ]);
    for part in parts {
        frame.extend_from_slice(part);
    }
}

impl ProbeRequest {
    /// The frame as it is sent.
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(*SIZES.end());
        let frame = &mut bytes;
        let usage = &self.channel_usage;
        self.header.encode(frame);
        element(frame, 0, &[&self.ssid]);
        element(frame, 1, &[&self.rates]);
        element(frame, 10, &[&self.request]);
        element(frame, 50, &[&self.extended_rates]);
        element(frame, 3, &[&[self.channel]]);
        element(frame, 59, &[&self.operating_classes]);
        element(frame, 45, &[&self.ht_capabilities]);
        element(frame, 72, &[&[self.coexistence]]);
        element(frame, 127, &[&self.extended_capabilities]);
        element(frame, 84, &[&self.ssid_list]);
        element(frame, 97, &[&[usage.mode], &usage.pairs]);
        element(frame, 107, &[&self.interworking]);
        element(frame, 114, &[&self.mesh_id]);
        self.multi_band.encode(frame);
        element(frame, 148, &[&self.dmg_capabilities]);
        element(frame, 170, &[&self.mac_sublayers]);
        element(frame, 191, &[&self.vht_capabilities]);
        element(frame, EXTENSION, &[&[11], &self.service_records]);
        element(
            frame,
            EXTENSION,
            &[&[10, EXTENSION], &self.extended_request],
        );
        element(frame, 221, &[&OUI, &self.vendor_payload]);
        bytes
    }

    /// The plainest request that an access point answers: any SSID, at the rates of 802.11b.
    #[must_use]
    pub fn wildcard(source: [u8; 6]) -> Vec<u8> {
        let header = Header {
            access_point: None,
            source,
            sequence_number: 0,
        };
        let mut frame = Vec::new();
        header.encode(&mut frame);
        element(&mut frame, 0, &[]);
        element(&mut frame, 1, &[&[2, 4, 11, 22]]);
        frame
    }
}

impl Header {
    fn encode(&self, frame: &mut Vec<u8>) {
        let (duration, receiver) = ([0, 0], self.access_point.unwrap_or(BROADCAST));
        frame.extend(PROBE_REQUEST);
        frame.extend(duration);
        frame.extend(receiver);
        frame.extend(self.source);
        frame.extend(receiver);
        frame.extend((self.sequence_number << 4).to_le_bytes());
    }
}

impl MultiBand {
    fn encode(&self, frame: &mut Vec<u8>) {
        const ID: u8 = 158;
        const HAS_ADDRESS_AND_SUITES: u8 = 0b1_1000;
        let Some(station) = &self.station else {
            return element(frame, ID, &[&[self.role], &self.band]);
        };
        let control = [self.role | HAS_ADDRESS_AND_SUITES];
        let suites = &station.cipher_suites;
        let count = &(suites.len() / 4).to_le_bytes()[..2];
        element(
            frame,
            ID,
            &[&control, &self.band, &station.address, count, suites],
        );
    }
}
