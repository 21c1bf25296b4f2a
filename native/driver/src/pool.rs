//! The checker's own threads. A dirty scheduler's stack is far too small, and an overflow kills the VM.

use melix_syntax::limits::STACK_BYTES;
use rayon::{ThreadBuilder, ThreadPoolBuildError, ThreadPoolBuilder};

/// The threads have ended when this returns, so a VM that lives for days keeps none of their memory.
pub fn install<T: Send>(
    threads: Option<usize>,
    work: impl FnOnce() -> T + Send,
) -> Result<T, ThreadPoolBuildError> {
    ThreadPoolBuilder::new()
        .num_threads(threads.unwrap_or(0))
        .stack_size(STACK_BYTES)
        .thread_name(|number| format!("melix-{number}"))
        .build_scoped(ThreadBuilder::run, |pool| pool.install(work))
}
