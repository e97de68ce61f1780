#[derive(generate::Generate)]
struct Packet {
    field: std::time::Duration,
}

fn main() {}
