#[derive(generate::Generate)]
#[generate(let is_long = body.len() > 9)]
struct Packet {
    #[generate(len = 0..=32)]
    body: Vec<u8>,
}

fn main() {}
