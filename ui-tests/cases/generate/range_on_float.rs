#[derive(generate::Generate)]
struct Packet {
    #[generate(range = 0..=4)]
    field: f32,
}

fn main() {}
