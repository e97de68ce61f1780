#[derive(generate::Generate)]
#[generate(let size = 4)]
struct Packet {
    size: u8,
}

fn main() {}
