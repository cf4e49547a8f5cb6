//! The stacks of values: one for each type, or one of an enum for all of them.
//!
//! The first is quicker to run. But rustc compiles a `Vec` anew for each type, which would be most
//! of the build of a grammar with hundreds.

use super::values::Values;
use super::{Emitter, no_lints};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use rightmost_automata::support::{Gather, Id, vec_of};
use rightmost_lowering::code::TypeId;

/// A field of `__Actions`.
pub struct Stack {
    pub name: Ident,
    pub element: TokenStream,
    pub holds: Vec<TypeId>,
}

impl Emitter<'_> {
    pub(super) fn stacks(&self, values: &Values) -> Vec<Stack> {
        let own = |each| Stack {
            name: stack_name(each),
            element: values.code.types[each].clone(),
            holds: vec![each],
        };
        if !values.share_stack {
            return values.stacked_types().into_iter().map(own).gather();
        }
        let (_, arguments, _) = self.signature.generics.split_for_impl();
        let (name, element) = (format_ident!("values"), quote!(__Slot #arguments));
        vec![Stack { name, element, holds: values.stacked_types() }]
    }

    /// The enum on a shared stack. Its functions stay out of line, so that rules are small.
    ///
    /// It lies in a `__Slot` that has its own `Drop`. Otherwise each unit of code generation that
    /// touches the stack would compile the destructors of the user's whole tree again.
    pub(super) fn shared_value(&self, values: &Values) -> Option<TokenStream> {
        let ids = values.share_stack.then(|| values.stacked_types())?;
        let variants = vec_of(ids.iter().map(|&each| variant_name(each)));
        let types = vec_of(ids.iter().map(|&each| &values.code.types[each]));
        let pops = ids.iter().map(|&each| pop_name(each));
        let (generics, arguments, bounds) = self.signature.generics.split_for_impl();
        let (lints, phantom) = (no_lints(), self.phantom());
        let stack = quote!(__rt::Vec<__Slot #arguments>);
        Some(quote! {
            #lints
            enum __Value #generics #bounds { #(#variants(#types),)* Generics(#phantom) }

            #lints
            struct __Slot #generics (__rt::ManuallyDrop<__rt::Option<__Value #arguments>>) #bounds;

            #lints
            impl #generics __rt::Drop for __Slot #arguments #bounds {
                #[inline(never)]
                fn drop(&mut self) { let __dropped = self.0.take(); }
            }

            #lints
            impl #generics __Value #arguments #bounds {
                #[inline(never)]
                fn push(self, stack: &mut #stack) {
                    stack.push(__Slot(__rt::ManuallyDrop::new(__rt::Some(self))))
                }

                #[inline(never)]
                fn pop(stack: &mut #stack) -> Self {
                    let mut __slot = __rt::ManuallyDrop::new(__rt::pop(stack));
                    __slot.0.take().unwrap_or_else(|| __rt::out_of_step())
                }

                #[cold]
                #[inline(never)]
                fn out_of_step(self) -> ! { __rt::out_of_step() }

                #(
                    #[inline(never)]
                    fn #pops(stack: &mut #stack) -> #types {
                        match Self::pop(stack) {
                            Self::#variants(__value) => __value,
                            __other => __other.out_of_step(),
                        }
                    }
                )*
            }
        })
    }

    /// A type that uses all of the header's generics.
    pub(super) fn phantom(&self) -> TokenStream {
        let lifetimes = self.signature.generics.lifetimes().map(|each| &each.lifetime);
        let types = self.signature.generics.type_params().map(|each| &each.ident);
        quote!(__rt::PhantomData<(#(&#lifetimes (),)* #(fn() -> *const #types,)*)>)
    }
}

impl Values<'_> {
    /// A statement in a method of `__Actions`.
    pub fn push(&self, value_type: TypeId, value: TokenStream) -> TokenStream {
        let (stack, variant) = (stack_name(value_type), variant_name(value_type));
        match self.share_stack {
            true => quote!(__Value::#variant(#value).push(&mut self.values);),
            false => quote!(self.#stack.push(#value);),
        }
    }

    /// An expression that takes the top value from the `__Actions` called `owner`.
    pub fn pop(&self, value_type: TypeId, owner: TokenStream) -> TokenStream {
        let (stack, pop) = (stack_name(value_type), pop_name(value_type));
        match self.share_stack {
            true => quote!(__Value::#pop(&mut #owner.values)),
            false => quote!(__rt::pop(&mut #owner.#stack)),
        }
    }
}

/// The field that holds a type's own stack.
pub fn stack_name(value_type: TypeId) -> Ident {
    format_ident!("values_{}", value_type.index())
}

fn variant_name(value_type: TypeId) -> Ident {
    format_ident!("Type{}", value_type.index())
}

fn pop_name(value_type: TypeId) -> Ident {
    format_ident!("pop_{}", value_type.index())
}
