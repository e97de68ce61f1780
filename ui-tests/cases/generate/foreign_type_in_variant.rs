#[derive(generate::Generate)]
enum Event {
    Start,
    Wait(u8, std::time::Duration),
}

fn main() {}
