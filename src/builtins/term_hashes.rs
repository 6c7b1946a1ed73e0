//! Hashes of terms, which are the same in every run.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;
use sha1::{Digest, Sha1};

use super::table;
use crate::engine::Machine;
use crate::store::{Cell, Fault, Outcome, Shape, Store, Type};

table! {
    Inline "term_hash(@Term, -Hash)" "Hash is an integer if Term is ground, and otherwise stays unbound." => |m, [term, result]| {
        if m.state.store.is_ground(term) { m.unify(result, Cell::wide_count(hash(&m.state.store, term)? >> 40)) } else { Ok(()) }
    };
    Inline "variant_hash(@Term, -Hash)" "Hash is an atom, the same for all variants of Term." => |m, [term, result]| {
        let atom = m.state.store.new_atom(&format!("{:016x}", hash(&m.state.store, term)?));
        m.unify(result, atom)
    };
    Inline "variant_sha1(@Term, -Hash)" "As variant_hash/2, by SHA-1, for a finite term without attributes." => variant_sha1;
}

/// It gives 64 bits. `FxHasher` is the faster, but gives only as many as an address has.
#[cfg(target_pointer_width = "64")]
type WideHasher = rustc_hash::FxHasher;
#[cfg(not(target_pointer_width = "64"))]
type WideHasher = std::hash::DefaultHasher;

/// Lets [`Hash`] feed SHA-1.
#[derive(Default)]
struct Sha1Hasher(Sha1);

impl Hasher for Sha1Hasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.clone().finalize().iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
    }
}

/// It looks at a bounded part, so it ends on any term.
fn hash(store: &Store, term: Cell) -> Outcome<u64> {
    const MAX_SYMBOLS: usize = 1 << 20;
    Ok(feed::<WideHasher>(store, term, MAX_SYMBOLS)?.finish())
}

fn variant_sha1(m: &mut Machine, [term, result]: [Cell; 2]) -> Outcome {
    let store = &mut m.state.store;
    if store.is_cyclic(term) {
        return Err(Fault::Type(Type::AcyclicTerm, term).into());
    } else if !store.attributed_variables(term).is_empty() {
        return Err(Fault::Type(Type::FreeOfAttributes, term).into());
    }
    let digest = feed::<Sha1Hasher>(store, term, usize::MAX)?.0.finalize();
    let atom = store.new_atom(&digest.iter().map(|byte| format!("{byte:02x}")).collect::<String>());
    m.unify(result, atom)
}

/// Gives a hasher the first symbols of a term, with its variables numbered in order.
fn feed<H: Hasher + Default>(store: &Store, term: Cell, max_symbols: usize) -> Outcome<H> {
    let (mut hasher, mut pending, mut numbers) = (H::default(), vec![term], FxHashMap::default());
    for _ in 0..max_symbols {
        let Some(term) = pending.pop() else { break };
        let shape = store.shape(term);
        std::mem::discriminant(&shape).hash(&mut hasher);
        match shape {
            Shape::Var(var) => {
                let next = numbers.len();
                numbers.entry(var).or_insert(next).hash(&mut hasher);
            }
            Shape::Int(value) => value.hash(&mut hasher),
            Shape::Atom(atom) => store.atoms.name(atom).hash(&mut hasher),
            Shape::Boxed(boxed) => store.box_cells(boxed).hash(&mut hasher),
            Shape::Compound(compound) => {
                // A term with shared parts can take exponentially long.
                store.interrupt.check()?;
                (store.atoms.name(compound.functor.name()), compound.functor.arity())
                    .hash(&mut hasher);
                let room = max_symbols.saturating_sub(pending.len());
                pending.extend(store.arguments(compound).iter().take(room).rev());
            }
        }
    }
    Ok(hasher)
}
