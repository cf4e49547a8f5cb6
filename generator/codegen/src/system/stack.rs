//! Room for work that recurses.

/// syn and prettyplease recurse over actions, and a raised limit on nesting allows deep ones.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a thread of its own, with a stack far larger than the usual.
pub fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            // Where address space is short, the usual stack serves all but the deepest grammars.
            Err(_) => work(),
        }
    })
}
