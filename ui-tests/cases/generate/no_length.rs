#[derive(generate::Generate)]
struct Packet {
    field: Vec<u8>,
}

fn main() {}
