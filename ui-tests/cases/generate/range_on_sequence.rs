#[derive(generate::Generate)]
struct Packet {
    #[generate(range = 0..=4)]
    field: Vec<u8>,
}

fn main() {}
