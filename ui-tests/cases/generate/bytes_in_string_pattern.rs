#[derive(generate::Generate)]
struct Packet {
    #[generate(regex = r"(?-u)\xff")]
    field: String,
}

fn main() {}
