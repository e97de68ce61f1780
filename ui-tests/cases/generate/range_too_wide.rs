#[derive(generate::Generate)]
struct Packet {
    #[generate(range = 0..=300)]
    field: u8,
}

fn main() {}
