//! Herbrand is a Prolog interpreter built on the Martelli–Montanari unifier.

mod term;
