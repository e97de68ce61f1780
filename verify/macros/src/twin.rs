//! The items that stand beside a symbolic function.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Attribute, Block, Generics, Type, parse_quote};

use crate::signature::{
    Signature, generic_result, in_formulas, require_shapes, with_named_lifetimes,
};
use crate::subset::{check_no_cfg, check_type, refusal};
use crate::{configuration, lower};

/// The `Self` of a function. A free function gets an empty type with its own name.
pub(crate) struct Owner {
    pub(crate) ty: Type,
    pub(crate) generics: Generics,
}

pub(crate) struct Twin<'a> {
    pub(crate) owner: &'a Owner,
    pub(crate) signature: Signature,
    marker: TokenStream,
    items: TokenStream,
}

impl Owner {
    pub(crate) fn new(ty: Type, mut generics: Generics) -> Self {
        require_shapes(&mut generics);
        Self { ty, generics }
    }
}

/// The name of the function that tells a caller's twin which twin it calls.
pub(crate) fn finder_name(name: Option<&Ident>, is_method_call: bool) -> Ident {
    match name.map(Ident::unraw) {
        None => format_ident!("__symbolic"),
        Some(name) if is_method_call => format_ident!("__symbolic_method_{name}"),
        Some(name) => format_ident!("__symbolic_function_{name}"),
    }
}

/// Puts generated items in a scope where `__v` is the runtime and no lint repeats itself.
pub(crate) fn in_own_scope(attributes: &[Attribute], items: &TokenStream) -> TokenStream {
    let conditions = attributes.iter().filter(|a| a.path().is_ident("cfg"));
    let runtime = crate::runtime();
    quote! {
        #(#conditions)*
        #[allow(
            warnings, unused, unreachable_pub, nonstandard_style, non_local_definitions,
            overflowing_literals, missing_docs, unused_qualifications, unused_results,
            trivial_casts, trivial_numeric_casts, single_use_lifetimes, unused_lifetimes,
            missing_debug_implementations, missing_copy_implementations, deprecated,
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction
        )]
        const _: () = {
            use #runtime as __v;
            #items
        };
    }
}

fn check_signature(written: &syn::Signature, signature: &Signature) -> syn::Result<()> {
    if let Some(token) = &written.asyncness {
        return Err(refusal(
            token,
            "be `async`",
            "move the logic to a plain function",
        ));
    }
    if let syn::Safety::Unsafe(token) = &written.safety {
        return Err(refusal(token, "be `unsafe`", "prove a safe version of it"));
    }
    let types = signature.parameters.iter().map(|(_, ty)| ty);
    types.chain(&signature.result).try_for_each(check_type)
}

impl<'a> Twin<'a> {
    pub(crate) fn new(
        owner: &'a Owner,
        written: &syn::Signature,
        body: &Block,
        unroll: Option<&syn::Expr>,
    ) -> Self {
        let signature = Signature::new(written);
        let (declaration, marker) = signature.marker();
        let mut functions = TokenStream::new();
        for (condition, body) in configuration::variants(body) {
            let function = check_signature(written, &signature)
                .and_then(|()| check_no_cfg(&body, written))
                .and_then(|()| lower::function(&signature, &marker, &body, unroll))
                // The twin still exists after a mistake, so that its callers draw no errors.
                .unwrap_or_else(|error| {
                    let error = error.to_compile_error();
                    quote!(#error; __v::never())
                });
            functions.extend(quote!(#condition fn function() -> __v::Function { #function }));
        }
        let mut twin = Self {
            owner,
            signature,
            marker,
            items: declaration,
        };
        let marker = &twin.marker;
        let implementation = twin.implement(
            &twin.signature.generics,
            &quote!(__v::Twin<#marker>),
            &owner.ty,
            &functions,
        );
        twin.items.extend(implementation);
        if let (None, syn::ReturnType::Type(_, written)) = (&twin.signature.result, &written.output)
        {
            // The bounds of `impl Trait` take part in inference, so the copy needs them too.
            let mut generics = twin.signature.generics.clone();
            let is_never = matches!(**written, Type::Never(_));
            let result = generic_result(
                &if is_never {
                    parse_quote!(())
                } else {
                    (**written).clone()
                },
                &mut generics,
            );
            twin.items.extend(twin.implement(
                &generics,
                &quote!(__v::Returns<#marker, #result>),
                &owner.ty,
                &quote!(),
            ));
        }
        twin
    }

    /// The type that stands for this twin, within an `impl` for its owner.
    pub(crate) fn target(&self) -> TokenStream {
        let (owner, marker) = (&self.owner.ty, &self.marker);
        quote!(__v::TwinOf<#owner, #marker>)
    }

    fn implement(
        &self,
        own: &Generics,
        interface: &TokenStream,
        ty: &Type,
        items: &TokenStream,
    ) -> TokenStream {
        let all = [&self.owner.generics, own];
        let mut generics = Generics::default();
        for part in all {
            generics.params.extend(part.params.clone());
            let predicates = part.where_clause.iter().flat_map(|c| c.predicates.clone());
            generics.make_where_clause().predicates.extend(predicates);
        }
        let (parameters, _, bounds) = generics.split_for_impl();
        quote!(impl #parameters #interface for #ty #bounds { #items })
    }

    pub(crate) fn add_inherent(&mut self, items: &TokenStream) {
        let (parameters, _, bounds) = self.owner.generics.split_for_impl();
        let owner = &self.owner.ty;
        self.items
            .extend(quote!(impl #parameters #owner #bounds { #items }));
    }

    fn generics_with_elided_lifetime(&self) -> Generics {
        let mut generics = self.signature.generics.clone();
        generics.params.insert(0, parse_quote!('__elided));
        generics
    }

    /// Lets calls of an inherent or a free function find this twin.
    pub(crate) fn add_finders(&mut self, is_free: bool) {
        let (signature, target) = (&self.signature, self.target());
        let mut generics = self.generics_with_elided_lifetime();
        let result = signature.result.as_ref().map_or_else(
            || {
                generics.params.push(parse_quote!(__Output));
                parse_quote!(__Output)
            },
            with_named_lifetimes,
        );
        let (parameters, _, bounds) = generics.split_for_impl();
        let types: Vec<_> = signature.parameters.iter().map(|(_, ty)| ty).collect();
        let name = (!is_free).then_some(&signature.name);
        let finder = |is_method_call: bool| {
            let (name, types) = (
                finder_name(name, is_method_call),
                &types[is_method_call.into()..],
            );
            let receiver = is_method_call.then(|| quote!(&self,));
            quote! {
                #[doc(hidden)]
                pub fn #name #parameters(#receiver #(_: #types),*) -> __v::Found<#target, #result> #bounds {
                    __v::never()
                }
            }
        };
        let mut finders = finder(false);
        finders.extend(signature.has_receiver.then(|| finder(true)));
        self.add_inherent(&finders);
    }

    /// Lets calls of a trait's method on `ty` find this twin.
    pub(crate) fn add_trait_method(&mut self, ty: &Type) {
        let (signature, marker, target) = (&self.signature, &self.marker, self.target());
        let name = signature.name.unraw().to_string();
        let types = signature.parameters.iter();
        let types: Vec<_> = types.map(|(_, ty)| with_named_lifetimes(ty)).collect();
        let mut forms = vec![quote!(__v::ByPath<(#(#types,)*)>)];
        if let (true, [_, rest @ ..]) = (signature.has_receiver, &types[..]) {
            forms.push(quote!((#(#rest,)*)));
        }
        let callee = quote!(const CALLEE: __v::Callee = <#target as __v::Target>::CALLEE;);
        let generics = self.generics_with_elided_lifetime();
        for form in forms {
            let interface = quote!(__v::Method<{ __v::key(#name) }, #form, #marker>);
            self.items
                .extend(self.implement(&generics, &interface, ty, &callee));
        }
    }

    /// Adds the public function that applies this one to terms, if its types allow that.
    pub(crate) fn add_application(
        &mut self,
        name: &Ident,
        visibility: &syn::Visibility,
        function: &TokenStream,
    ) {
        let (signature, marker) = (&self.signature, &self.marker);
        let types = signature.parameters.iter().map(|(_, ty)| ty);
        let Some(result) = &signature.result else {
            return;
        };
        if !types
            .clone()
            .chain([result])
            .all(|ty| signature.has_shape(ty))
        {
            return;
        }
        let names: Vec<_> = (0..signature.parameters.len())
            .map(|position| format_ident!("argument_{position}"))
            .collect();
        let (types, result) = (types.map(in_formulas), in_formulas(result));
        // A function that is only applied to terms is not dead code.
        let mention = signature
            .generics
            .params
            .is_empty()
            .then(|| quote!(let _ = #function;));
        let generics = self.generics_with_elided_lifetime();
        let (parameters, _, bounds) = generics.split_for_impl();
        self.add_inherent(&quote! {
            /// Applies the function to terms, for use with a solver of your own.
            #visibility fn #name #parameters(#(#names: impl __v::Argument<#types>),*)
                -> __v::z3_dsl::Result<__v::Call<#result>> #bounds
            {
                #mention
                __v::apply(<Self as __v::Twin<#marker>>::function, &[#(__v::Argument::terms(&#names)),*])
            }
        });
    }

    pub(crate) fn finish(self, attributes: &[Attribute]) -> TokenStream {
        in_own_scope(attributes, &self.items)
    }
}

/// The expression for the shape of a written type, with any error on that type.
pub(crate) fn shape_of(signature: &Signature, ty: Option<&Type>) -> TokenStream {
    match ty.filter(|ty| signature.has_shape(ty)) {
        Some(ty) => {
            quote_spanned!(ty.span()=> ::core::option::Option::Some(__v::shape_of::<#ty>()))
        }
        None => quote!(::core::option::Option::None),
    }
}
