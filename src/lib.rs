//! Herbrand is a Prolog interpreter built on the Martelli–Montanari unifier.

mod report;
mod syntax;
mod term;
