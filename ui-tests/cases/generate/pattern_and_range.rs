#[derive(generate::Generate)]
struct Packet {
    #[generate(len = 0..=4, regex = "[a-z]+", range = 0..=9)]
    field: Vec<u8>,
}

fn main() {}
