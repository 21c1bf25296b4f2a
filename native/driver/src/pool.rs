//! The checker's own threads. A dirty scheduler's stack is far too small, and an overflow kills the VM.

use melix_syntax::limits::STACK_BYTES;
use rayon::{ThreadBuilder, ThreadPoolBuildError, ThreadPoolBuilder};
use std::thread::available_parallelism;

/// Works with fewer threads than were asked for, if the system will not give that many.
///
/// The threads have ended when this returns, so a VM that lives for days keeps none of their memory.
pub fn install<T: Send>(
    threads: Option<usize>,
    work: impl Fn() -> T + Sync,
) -> Result<T, ThreadPoolBuildError> {
    let mut threads = threads.unwrap_or_else(|| available_parallelism().map_or(1, usize::from));
    let mut refused = false;
    loop {
        let result = ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(STACK_BYTES)
            .thread_name(|number| format!("melix-{number}"))
            .build_scoped(ThreadBuilder::run, |pool| {
                // Where address space is short, the stacks that only just fit leave none for the work.
                (!refused || threads == 1).then(|| pool.install(&work))
            });
        match result {
            Ok(Some(done)) => return Ok(done),
            Err(error) if threads == 1 => return Err(error),
            _ => (refused, threads) = (result.is_err(), threads.div_ceil(2)),
        }
    }
}
