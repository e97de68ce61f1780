#[derive(generate::Generate)]
struct Packet {
    field: Option<Box<Packet>>,
}

fn main() {}
