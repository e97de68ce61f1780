#[derive(generate::Generate)]
struct Packet {
    #[generate(len = 0..=4)]
    field: Vec<String>,
}

fn main() {}
