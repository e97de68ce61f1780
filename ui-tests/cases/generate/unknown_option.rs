#[derive(generate::Generate)]
struct Packet {
    #[generate(length = 0..=32)]
    field: Vec<u8>,
}

fn main() {}
