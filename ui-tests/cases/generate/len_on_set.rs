#[derive(generate::Generate)]
struct Packet {
    #[generate(len = 0..=4)]
    field: std::collections::HashSet<u8>,
}

fn main() {}
