use z3_dsl::prelude::*;

mod bank {
    #[derive(z3_dsl::Z3Tuple)]
    pub struct Account {
        balance: u32,
    }
}

fn main() {
    declare!(account: bank::Account);
    let _ = smt!(account.balance > 1);
}
