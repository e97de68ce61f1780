//! A logic puzzle, solved into a struct.

use z3_dsl::prelude::*;

#[derive(Z3Enum, Debug)]
enum Pet {
    Cat,
    Dog,
    Parrot,
}

#[derive(Z3Tuple, Debug)]
struct Tenant {
    floor: u8,
    pet: Pet,
}

#[derive(Z3Tuple, Debug)]
struct House {
    ada: Tenant,
    ben: Tenant,
    cleo: Tenant,
}

fn main() -> z3_dsl::Result<()> {
    declare!(house: House);
    let tenants = [smt!(house.ada), smt!(house.ben), smt!(house.cleo)];

    let mut solver = Solver::new();
    solver.assert(smt!(and(for tenant in &tenants { 1 <= tenant.floor <= 3 })))?;
    solver.assert(smt!(distinct(for tenant in &tenants {
        tenant.floor
    })))?;
    solver.assert(smt!(distinct(for tenant in &tenants {
        tenant.pet
    })))?;

    // The dog lives on the first floor. Ada lives right above Cleo, who has no dog and no parrot.
    solver.assert(smt!(or(for tenant in &tenants {
        tenant
            == Tenant {
                floor: 1,
                pet: Pet::Dog,
            }
    })))?;
    solver.assert(smt!(house.ada.floor == house.cleo.floor + 1))?;
    solver.assert(smt!(!matches!(house.cleo.pet, Pet::Dog | Pet::Parrot)))?;

    for model in solver.solutions(&house) {
        println!("{:?}", model?.get::<House>(&house)?);
    }
    Ok(())
}
