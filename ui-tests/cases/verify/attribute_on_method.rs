use z3_dsl_verify::symbolic;

struct Counter(u8);

impl Counter {
    #[symbolic]
    fn get(&self) -> u8 {
        self.0
    }
}

fn main() {}
