#[derive(generate::Generate)]
struct Packet {
    #[generate(len = 0..=4)]
    field: u32,
}

fn main() {}
