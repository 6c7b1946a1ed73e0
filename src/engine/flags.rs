//! The flags that steer the engine. The store has `occurs_check`, and the reader those of syntax.

/// What a call to an undefined predicate does.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Unknown {
    #[default]
    Error,
    Warning,
    Fail,
}

/// When the garbage collector runs.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Collection {
    #[default]
    OnDemand,
    /// At every call and return, to expose a root that the collector misses.
    Always,
}

#[derive(Default)]
pub struct Flags {
    pub unknown: Unknown,
    pub collection: Collection,
    /// The name of the program, then the arguments for its script.
    pub argv: Vec<String>,
}
