#[derive(generate::Generate)]
struct Packet {
    #[generate(len = 1..)]
    field: Vec<u8>,
}

fn main() {}
