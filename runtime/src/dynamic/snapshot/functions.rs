//! The variables and functions of a snapshot, and how each is recognized on another thread.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::atomic::{AtomicU64, Ordering};

use super::sorts::{SortId, SortWriter};
use crate::dynamic::spelling::unnumbered;
use crate::error::{Error, Result};
use crate::ffi::datatype::Constructor;
use crate::ffi::{Decl, SortNode, Symbol};
use crate::untyped::func_kind::{FuncKind, kind_of};
use crate::untyped::names;

/// The number by which all threads know a function whose name only its own thread knows.
pub(super) type Identity = u64;

#[derive(Default)]
struct Identities {
    by_function: HashMap<Decl, Identity>,
    functions: HashMap<Identity, Decl>,
}

thread_local! {
    static IDENTITIES: RefCell<Identities> = RefCell::default();
}

fn with_identities<T>(work: impl FnOnce(&mut Identities) -> T) -> Result<T> {
    let outcome = IDENTITIES.try_with(|all| work(&mut all.borrow_mut()));
    outcome.map_err(|_| {
        Error::Unsupported(
            "a snapshot of a fresh variable needs a thread that is not exiting".into(),
        )
    })
}

fn identity_of(function: &Decl) -> Result<Identity> {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    if let Some(known) = with_identities(|all| all.by_function.get(function).copied())? {
        return Ok(known);
    }
    let identity = NEXT.fetch_add(1, Ordering::Relaxed);
    remember(identity, function).map(|()| identity)
}

pub(super) fn remember(identity: Identity, function: &Decl) -> Result<()> {
    with_identities(|all| {
        all.by_function.insert(function.clone(), identity);
        all.functions.insert(identity, function.clone());
    })
}

pub(super) enum SavedFunction {
    /// A constructor, tester or accessor, by its place among the datatype's [`members`].
    Member { datatype: SortId, position: usize },
    Symbol {
        name: String,
        domain: Vec<SortId>,
        range: SortId,
        origin: Origin,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Origin {
    /// It is the same function wherever it has this name and rank.
    Named,
    Fresh(Identity),
    Recursive(Identity),
    /// It stands for a binder's variable, and so means nothing outside the snapshot.
    Bound,
}

fn members(datatype: &SortNode) -> Result<impl Iterator<Item = Decl>> {
    let of_variant = |Constructor { make, test, fields }| [make, test].into_iter().chain(fields);
    Ok(datatype.variants()?.into_iter().flat_map(of_variant))
}

impl SavedFunction {
    pub(super) fn new(function: &Decl, is_bound: bool, sorts: &mut SortWriter) -> Result<Self> {
        let (name, domain, range) = (
            function.name()?.text()?,
            function.domain()?,
            function.range()?,
        );
        let origin = match kind_of(function)? {
            Some(FuncKind::Constructor) => return Self::member(function, &range, sorts),
            Some(FuncKind::Tester | FuncKind::Accessor) => {
                return Self::member(function, &domain[0], sorts);
            }
            Some(FuncKind::Recursive) => Origin::Recursive(identity_of(function)?),
            _ if is_bound => Origin::Bound,
            _ if Decl::new(Symbol::new(&name)?, &domain, &range)? == *function => Origin::Named,
            _ => Origin::Fresh(identity_of(function)?),
        };
        Ok(Self::Symbol {
            name,
            domain: domain
                .iter()
                .map(|sort| sorts.write(sort))
                .collect::<Result<_>>()?,
            range: sorts.write(&range)?,
            origin,
        })
    }

    fn member(function: &Decl, datatype: &SortNode, sorts: &mut SortWriter) -> Result<Self> {
        let position = members(datatype)?.position(|member| member == *function);
        Ok(Self::Member {
            datatype: sorts.write(datatype)?,
            position: position.ok_or_else(|| super::operators::unsupported(function))?,
        })
    }

    /// The function, and its identity if it is recursive and still needs its body on this thread.
    pub(super) fn restore(&self, sorts: &[SortNode]) -> Result<(Decl, Option<Identity>)> {
        let (name, domain, range, origin) = match self {
            Self::Member { datatype, position } => {
                let member = members(&sorts[*datatype])?.nth(*position);
                return Ok((member.expect("the datatype has the same members"), None));
            }
            Self::Symbol {
                name,
                domain,
                range,
                origin,
            } => (name, domain, &sorts[*range], *origin),
        };
        if let Origin::Fresh(identity) | Origin::Recursive(identity) = origin
            && let Some(known) = with_identities(|all| all.functions.get(&identity).cloned())?
        {
            return Ok((known, None));
        }
        let domain: Vec<_> = domain.iter().map(|id| sorts[*id].clone()).collect();
        let fresh = || names::fresh(unnumbered(name), &domain, range);
        Ok(match origin {
            Origin::Named => (names::declare(name, &domain, range)?, None),
            Origin::Bound => (fresh()?, None),
            Origin::Fresh(identity) => {
                let function = fresh()?;
                remember(identity, &function)?;
                (function, None)
            }
            Origin::Recursive(identity) => (
                Decl::recursive(fresh()?.name()?, &domain, range)?,
                Some(identity),
            ),
        })
    }
}
