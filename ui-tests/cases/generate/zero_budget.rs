#[derive(generate::Generate)]
#[generate(budget = 0)]
struct Packet {
    field: Option<Box<Packet>>,
}

fn main() {}
