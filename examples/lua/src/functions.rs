//! The one thing in Lua's syntax that depends on context: where `...` may stand.

use crate::tree::Parameters;

/// For each function that the parser is inside, whether it takes `...`.
#[derive(Default)]
pub struct Functions(Vec<bool>);

impl Functions {
    pub(crate) fn enter(&mut self, parameters: &Parameters) {
        self.0.push(parameters.variadic);
    }

    pub(crate) fn leave(&mut self) {
        self.0.pop();
    }

    pub(crate) fn allow_varargs(&self) -> Result<(), &'static str> {
        match self.0.last() {
            Some(false) => Err("this function has no `...` among its parameters"),
            Some(true) | None => Ok(()),
        }
    }
}
