#[derive(generate::Generate)]
struct Packet {
    #[generate(regex = "[0-9]+")]
    field: f64,
}

fn main() {}
