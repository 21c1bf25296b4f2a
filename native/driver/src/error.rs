//! Why nothing could be checked.

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot list {path}: {cause}; name a directory of compiled modules")]
    Directory { path: String, cause: std::io::Error },
    #[error("cannot start a thread for the checker: {0}; raise `ulimit -v` or `ulimit -u`")]
    Threads(#[from] rayon::ThreadPoolBuildError),
    #[error("{0}")]
    Unreadable(String),
}
