#[derive(generate::Generate)]
struct Packet {
    #[generate(len = 0..=4)]
    field: Vec<std::time::Duration>,
}

fn main() {}
