//! Shows on a terminal that slow work is still going on.

use super::console::{Console, is_screen};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

pub const CLEAR_LINE: &str = "\r\x1b[K";

impl Console {
    /// Runs `work`, which must print nothing. From its first second on, a line says `doing`.
    pub fn working<T>(&self, doing: &str, work: impl FnOnce() -> T) -> T {
        if !is_screen(&std::io::stderr()) {
            return work();
        }
        std::thread::scope(|scope| {
            let (_running, finished) = mpsc::channel();
            scope.spawn(move || self.count_seconds(doing, &finished));
            work()
        })
    }

    fn count_seconds(&self, doing: &str, finished: &Receiver<()>) {
        let mut seconds = 0;
        while finished.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
            seconds += 1;
            self.tell(format_args!("{CLEAR_LINE}{doing}… {seconds} s"));
        }
        if seconds > 0 {
            self.tell(CLEAR_LINE);
        }
    }
}
