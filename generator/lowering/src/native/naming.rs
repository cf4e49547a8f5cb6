//! The names of a syntax tree's parts: `#[kind]`, bindings and their `#[highlight]` and `#[outline]`.

use super::LexerKind;
use super::fragment::Fragment;
use rightmost_automata::diagnostic::{Diagnostic, Diagnostics};
use rightmost_automata::grammar::{Field, Naming};
use rightmost_syntax::native::syntax::{Alternative, Attributes, Document, Name, RuleDefinition};

pub fn check(document: &Document, lexer: LexerKind, diagnostics: &mut Diagnostics) {
    if let Some(place) = document.attributes.tree
        && !matches!(lexer, LexerKind::BuiltIn(_))
    {
        let error = Diagnostic::error(place, "`#[tree]` needs the built-in lexer");
        diagnostics.push(error.help("give the tokens patterns, as in `token Name = r\"[a-z]+\";`"));
    }
    let mut check_bound = |attributes: &Attributes, alternatives: &[Alternative]| {
        for (name, _) in attributes.bound_classes.iter().chain(&attributes.outlined) {
            let bound = alternatives.iter().flat_map(Alternative::bound_names);
            let known = Vec::from_iter(bound.map(|each| &*each.text));
            if !known.contains(&&*name.text) {
                let message = format!("nothing here is bound to `{}`", name.text);
                let error = Diagnostic::error(name.place, message);
                diagnostics.push(super::suggest(error, &name.text, known, None));
            }
        }
    };
    for rule in &document.rules {
        check_bound(&rule.attributes, &rule.alternatives);
        for alternative in &rule.alternatives {
            check_bound(&alternative.attributes, std::slice::from_ref(alternative));
        }
    }
}

/// With the positions of the alternative's members.
pub fn of(rule: &RuleDefinition, alternative: &Alternative) -> Naming {
    let (own, shared) = (&alternative.attributes, &rule.attributes);
    let mut fields = Vec::new();
    for (position, member) in alternative.members.iter().enumerate() {
        if let Some([name]) = member.binding.as_ref().map(|binding| &binding.names[..]) {
            let given = |own: &[(Name, Name)], shared: &[(Name, Name)]| {
                own.iter()
                    .chain(shared)
                    .find(|it| it.0.text == name.text)
                    .map(|it| it.1.text.clone())
            };
            let class = given(&own.bound_classes, &shared.bound_classes);
            let outline = given(&own.outlined, &shared.outlined);
            fields.push((position, Field { name: name.text.clone(), class, outline }));
        }
    }
    let kind = own.node.as_ref().or(shared.node.as_ref());
    Naming {
        kind: kind.map(|name| name.as_ref().map(|name| name.text.clone())),
        fields,
        is_tail: false,
    }
}

/// The naming of an alternative whose members have been written out as `parts`.
///
/// A binding hides those in what is inlined under it, unless that is all that there is.
pub fn join(own: &Naming, parts: &[&Fragment]) -> Naming {
    if let [only] = parts
        && (only.naming.kind.is_some() || only.symbols.len() > 1 && !only.naming.fields.is_empty())
    {
        return Naming {
            kind: own.kind.clone().or(only.naming.kind.clone()),
            ..only.naming.clone()
        };
    }
    Naming { kind: own.kind.clone(), fields: fields(own, 0, parts), is_tail: false }
}

/// Those of the symbols of `parts`, which are the members from `first` on.
pub fn fields(own: &Naming, first: usize, parts: &[&Fragment]) -> Vec<(usize, Field)> {
    let (mut fields, mut start) = (Vec::new(), 0);
    for (member, part) in (first..).zip(parts) {
        let end = start + part.symbols.len();
        match own.fields.iter().find(|(position, _)| *position == member) {
            Some((_, field)) => fields.extend((start..end).map(|at| (at, field.clone()))),
            None => {
                fields.extend(part.naming.fields.iter().map(|(at, it)| (start + at, it.clone())))
            }
        }
        start = end;
    }
    fields
}
