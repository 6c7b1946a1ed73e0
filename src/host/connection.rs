//! The standard streams of this process, and what those of another may be joined to.

/// One of the two standard streams that are written.
#[derive(Clone, Copy)]
pub enum Standard {
    Output,
    Error,
}

/// What a standard stream of a new process is.
#[derive(Default)]
pub enum Connection {
    /// The same stream of this process.
    #[default]
    Inherited,
    Standard(Standard),
    Null,
    /// An open file of the system's, or a pipe.
    File(std::fs::File),
}
