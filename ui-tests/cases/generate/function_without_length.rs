#[derive(generate::Generate)]
struct Packet {
    #[generate(len = 0..=4, with = |_random| Vec::new())]
    field: Vec<u8>,
}

fn main() {}
