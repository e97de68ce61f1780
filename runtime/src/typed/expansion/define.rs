//! One run of `define!`.

use std::rc::Rc;

use super::frame::{Frame, Kept, Place};
use crate::ffi::Decl;
use crate::typed::func::{Func, Rank};
use crate::typed::term::built;
use crate::typed::variable::Declare;
use crate::untyped::definition::{Definition, resolve};
use crate::untyped::names;

/// Stands for a function while the bodies are built.
pub fn placeholder<T: Declare>(name: &str) -> T::Declared {
    built(T::declare(|domain, range| {
        names::fresh(name, domain, range)
    }))
}

#[derive(Default)]
pub struct Drafts(Vec<(Decl, Rc<Definition>)>);

pub struct Definitions(Vec<Rc<Definition>>);

impl Drafts {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add<R: Rank>(
        &mut self,
        placeholder: &Func<R>,
        frame: &Frame,
        parameters: &[Place],
        body: Kept<R::Output>,
    ) {
        let parameters = parameters.iter().map(|&place| frame.node(place)).collect();
        let draft = Definition::new(parameters, frame.node(body.0));
        self.0.push((placeholder.decl().clone(), draft));
        frame.leave();
    }

    pub fn finish(self) -> Definitions {
        Definitions(built(resolve(&self.0)))
    }
}

impl Definitions {
    pub fn function<R: Rank>(&self, index: usize, placeholder: &Func<R>) -> Func<R> {
        placeholder.with_definition(Rc::clone(&self.0[index]))
    }
}
