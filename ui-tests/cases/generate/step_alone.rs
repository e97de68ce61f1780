#[derive(generate::Generate)]
struct Packet {
    #[generate(step = 2)]
    field: u8,
}

fn main() {}
