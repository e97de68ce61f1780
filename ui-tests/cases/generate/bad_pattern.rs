#[derive(generate::Generate)]
struct Packet {
    #[generate(regex = "[A-Z{2}")]
    field: String,
}

fn main() {}
