//! Defining datatypes in ACL2.
//!
//! A value is a symbol, or a list of a symbol and the fields. Proofs never see that: they get rules
//! about constructors and accessors, among them the one that lets ACL2 name a value's fields.

use std::collections::HashSet;

use z3_dsl::{Constructor, DynSort, Result, SortKind};

use super::translate::{Definition, Translator, Type, list};

struct Field {
    accessor: String,
    of: Type,
    is_datatype: bool,
}

struct Variant {
    constructor: String,
    fields: Vec<Field>,
}

impl Translator {
    /// Defines the sort together with all the new datatypes inside it, which may contain each other.
    pub(super) fn define_datatypes(&mut self, root: &DynSort) -> Result<()> {
        let (mut group, mut pending, mut seen) = (Vec::new(), vec![root.clone()], HashSet::new());
        while let Some(sort) = pending.pop() {
            if !is_datatype(&sort) {
                self.type_of(&sort)?;
            } else if !self.types.contains_key(&sort) && seen.insert(sort.clone()) {
                let constructors = sort.constructors();
                pending.extend(
                    constructors
                        .iter()
                        .flat_map(|each| each.function.parameters()),
                );
                group.push((sort, constructors));
            }
        }
        for constructor in group.iter().flat_map(|(_, constructors)| constructors) {
            self.name_parts_of(constructor);
        }
        self.name_types(&group);

        let (mut recognizers, mut rest) = (Vec::new(), Vec::new());
        for (sort, constructors) in &group {
            let variants: Vec<_> = constructors.iter().map(|each| self.variant(each)).collect();
            let recognizer = &self.types[sort].recognizer;
            recognizers.push(recognizer_of(recognizer, &variants));
            rest.push(rules_of(recognizer, &variants));
        }
        let recognizers = match &recognizers[..] {
            [only] => only.clone(),
            several => list("mutual-recursion", several),
        };
        // An enum's recognizer stays enabled, so that ACL2 splits cases on it.
        let with_fields =
            (group.iter()).filter(|(_, all)| all.iter().any(|each| !each.accessors.is_empty()));
        let hidden = list(
            "disable",
            with_fields.map(|(sort, _)| &self.types[sort].recognizer),
        );
        let event = format!(
            "(skip-proofs (progn {recognizers} {} (in-theory {hidden})))",
            rest.concat()
        );
        self.pending.push(Definition::Certain(event));
        Ok(())
    }

    fn name_parts_of(&mut self, constructor: &Constructor) {
        let symbol = self.names.symbol(constructor.function.name());
        self.functions
            .insert(constructor.tester.clone(), format!("{symbol}-test"));
        self.functions.insert(constructor.function.clone(), symbol);
        for accessor in &constructor.accessors {
            self.functions
                .insert(accessor.clone(), self.names.symbol(accessor.name()));
        }
    }

    /// Z3 accepts only datatypes that have a finite value, so each round finds another default.
    fn name_types(&mut self, group: &[(DynSort, Vec<Constructor>)]) {
        for (sort, constructors) in group.iter().cycle().take(group.len() * group.len()) {
            let default = constructors
                .iter()
                .find_map(|Constructor { function, .. }| {
                    let default_of = |sort| self.types.get(sort).map(|of| &of.default[..]);
                    let sorts = function.parameters();
                    let fields = sorts.iter().map(default_of).collect::<Option<Vec<_>>>()?;
                    let symbol = &self.functions[function];
                    Some(match fields[..] {
                        [] => format!("'{symbol}"),
                        _ => list(&format!("list '{symbol}"), fields),
                    })
                });
            if let Some(default) = default.filter(|_| !self.types.contains_key(sort)) {
                let recognizer = format!("{}-p", self.names.symbol(sort.to_string()));
                self.types.insert(
                    sort.clone(),
                    Type {
                        recognizer,
                        default,
                    },
                );
            }
        }
    }

    fn variant(&self, constructor: &Constructor) -> Variant {
        let fields = constructor.accessors.iter().map(|accessor| Field {
            accessor: self.functions[accessor].clone(),
            of: self.types[&accessor.result()].clone(),
            is_datatype: is_datatype(&accessor.result()),
        });
        Variant {
            constructor: self.functions[&constructor.function].clone(),
            fields: fields.collect(),
        }
    }
}

pub(super) fn is_datatype(sort: &DynSort) -> bool {
    matches!(sort.kind(), SortKind::Datatype(_))
}

/// The rule that a call gives a value of its sort, which also survives generalization.
pub(super) fn sort_rule(function: &str, call: &str, of: &Type) -> String {
    let recognizer = &of.recognizer;
    let is_built_in = matches!(&recognizer[..], "integerp" | "booleanp");
    let class = if is_built_in {
        ":type-prescription"
    } else {
        ":rewrite"
    };
    // Linear arithmetic must know that a bit-vector is an integer, and within its range.
    let range = match recognizer
        .strip_prefix("bits-")
        .and_then(|rest| rest.strip_suffix("-p"))
    {
        Some(width) => format!(
            "(:type-prescription :corollary (natp {call})) (:linear :corollary (< {call} (expt 2 {width})))"
        ),
        None => String::new(),
    };
    format!(
        "(defthm {function}-sort ({recognizer} {call}) :rule-classes ({class} :generalize {range}))"
    )
}

/// What a stub gives if that is of the sort, so that it can be any value of the sort.
pub(super) fn any_value(
    stub_call: &str,
    Type {
        recognizer,
        default,
    }: &Type,
) -> String {
    format!("(if ({recognizer} {stub_call}) {stub_call} {default})")
}

/// The list `x` without its first `count` items.
fn after(count: usize) -> String {
    format!("{}x{}", "(cdr ".repeat(count), ")".repeat(count))
}

fn recognizer_of(name: &str, variants: &[Variant]) -> String {
    let cases = variants.iter().map(
        |Variant {
             constructor,
             fields,
         }| {
            if fields.is_empty() {
                return format!("(equal x '{constructor})");
            }
            let checks = fields.iter().zip(1..).map(|(field, position)| {
                format!(
                    "(consp {rest}) ({} (car {rest}))",
                    field.of.recognizer,
                    rest = after(position)
                )
            });
            let end = format!("(not {})", after(fields.len() + 1));
            list(
                &format!("and (consp x) (equal (car x) '{constructor})"),
                checks.chain([end]),
            )
        },
    );
    format!("(defun {name} (x) {})", list("or", cases))
}

fn rules_of(recognizer: &str, variants: &[Variant]) -> String {
    let own_test = |Variant {
                        constructor,
                        fields,
                    }: &Variant| match fields[..] {
        [] => format!("(equal x '{constructor})"),
        _ => format!("(equal ({recognizer}-tag x) '{constructor})"),
    };
    // One variant is tested as none of the others, so that ACL2 sees that the cases are exhaustive.
    let remaining = variants
        .iter()
        .rposition(|variant| !variant.fields.is_empty());
    let mut events = vec![format!(
        "(defun {recognizer}-tag (x) (if (consp x) (car x) x))"
    )];
    let mut hidden = vec![format!("{recognizer}-tag")];
    for (position, variant) in variants.iter().enumerate() {
        let Variant {
            constructor,
            fields,
        } = variant;
        let test = if Some(position) == remaining {
            let others = variants
                .iter()
                .filter(|other| other.constructor != *constructor);
            format!("(not {})", list("or", others.map(own_test)))
        } else {
            own_test(variant)
        };
        events.push(format!(
            "(defmacro {constructor}-test (value) (subst value 'x '{test}))"
        ));
        if fields.is_empty() {
            events.push(format!("(defmacro {constructor} () ''{constructor})"));
        } else {
            events.push(rules_for_fields(recognizer, variant, &test));
            // Rules match calls of a constructor, but not the constants that it would evaluate to.
            hidden.extend([constructor.clone(), format!("({constructor})")]);
            hidden.extend(fields.iter().map(|field| field.accessor.clone()));
        }
    }
    format!(
        "{} (in-theory {})",
        events.concat(),
        list("disable", hidden)
    )
}

fn rules_for_fields(
    recognizer: &str,
    Variant {
        constructor,
        fields,
    }: &Variant,
    test: &str,
) -> String {
    let names: Vec<_> = (0..fields.len())
        .map(|position| format!("field{position}"))
        .collect();
    let (formals, made) = (list("", &names), list(constructor, &names));
    let with_names = || fields.iter().zip(&names);
    let are_typed = list(
        "and",
        with_names().map(|(field, name)| list(&field.of.recognizer, [name])),
    );
    let is_this = format!("(and ({recognizer} x) {test})");
    let mut events = vec![format!(
        "(defun {constructor} {formals} {})",
        list(&format!("list '{constructor}"), &names)
    )];
    for (
        (
            Field {
                accessor,
                of,
                is_datatype,
            },
            name,
        ),
        position,
    ) in with_names().zip(1..)
    {
        // The field of a value of another variant is free in SMT-LIB.
        let (call, free) = (
            format!("({accessor} x)"),
            any_value(&format!("({accessor}-free x)"), of),
        );
        events.push(format!(
            "(defstub {accessor}-free (x) t) (defun {accessor} (x) (if {is_this} (car {}) {free})) {} \
             (defthm {accessor}-of-new (implies {are_typed} (equal ({accessor} {made}) {name})))",
            after(position),
            sort_rule(accessor, &call, of),
        ));
        if *is_datatype {
            events.push(format!(
                "(defthm {accessor}-is-smaller (implies {is_this} (< (acl2-count {call}) (acl2-count x))) :rule-classes :linear)"
            ));
        }
    }
    let remade = list(
        constructor,
        fields.iter().map(|field| format!("({} x)", field.accessor)),
    );
    let other = list(
        constructor,
        names.iter().map(|name| format!("other-{name}")),
    );
    let same_fields = list(
        "and",
        names
            .iter()
            .map(|name| format!("(equal {name} other-{name})")),
    );
    events.push(format!(
        "(defthm {constructor}-sort (equal ({recognizer} {made}) {are_typed})) \
         (defthm {constructor}-tag (equal ({recognizer}-tag {made}) '{constructor})) \
         (defthm {constructor}-of-fields (implies {is_this} (equal {remade} x)) :rule-classes (:rewrite :elim)) \
         (defthm {constructor}-is-injective (equal (equal {made} {other}) {same_fields})) \
         (defthm {constructor}-differs (implies (not (equal ({recognizer}-tag x) '{constructor})) (not (equal {made} x))))"
    ));
    events.concat()
}
