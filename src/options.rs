//! Advice that names an option, which the command line and the JavaScript API spell differently.

/// Whether messages go to a user of the JavaScript API or of the playground, who has no command line.
pub const IS_WEB: bool = cfg!(all(feature = "web", target_family = "wasm"));

/// The wording for this build.
pub const fn worded(command_line: &'static str, web: &'static str) -> &'static str {
    if IS_WEB { web } else { command_line }
}

pub const DEPTH: &str = worded("--depth", "The setting `depth`");
pub const MAX_NODES: &str = worded("--max-nodes", "The setting `maxNodes`");
pub const STACK_LIMIT: &str = worded("--stack-limit", "the flag `stack_limit`");
pub const VARIABLES: &str = worded("--vars", "the setting `variables`");
pub const TERM_FIRST: &str = worded("--term-first", "`termFirst`");
