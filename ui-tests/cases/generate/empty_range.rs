#[derive(generate::Generate)]
struct Packet {
    #[generate(range = 14..=1)]
    field: u8,
}

fn main() {}
