//! Hashes of terms, which are the same in every run.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHashMap;
use sha1::{Digest, Sha1};

use super::table;
use super::text::TextTerms;
use crate::engine::Machine;
use crate::store::{Atom, Cell, Fault, Outcome, Shape, Store, Type};

table! {
    Inline "term_hash(@Term, -Hash)" "Hash is an integer if Term is ground, and otherwise stays unbound." => |m, [term, result]| {
        if m.state.store.is_ground(term) { m.unify(result, Cell::wide_count(hash(&m.state.store, term) >> 40)) } else { Ok(()) }
    };
    Inline "variant_hash(@Term, -Hash)" "Hash is an atom, the same for all variants of Term." => |m, [term, result]| {
        let atom = m.state.store.new_atom(&format!("{:016x}", hash(&m.state.store, term)));
        m.unify(result, atom)
    };
    Inline "variant_sha1(@Term, -Hash)" "As variant_hash/2, by SHA-1, for a finite term without attributes." => variant_sha1;
}

/// It gives 64 bits. `FxHasher` is the faster, but gives only as many as an address has.
#[cfg(target_pointer_width = "64")]
type WideHasher = rustc_hash::FxHasher;
#[cfg(not(target_pointer_width = "64"))]
type WideHasher = std::hash::DefaultHasher;

/// It looks at a bounded part, so it ends on any term.
fn hash(store: &Store, term: Cell) -> u64 {
    const MAX_SYMBOLS: usize = 1 << 20;
    let (mut hasher, mut pending, mut numbers) =
        (WideHasher::default(), vec![term], FxHashMap::default());
    for _ in 0..MAX_SYMBOLS {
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
                (store.atoms.name(compound.functor.name()), compound.functor.arity())
                    .hash(&mut hasher);
                pending.extend(
                    store
                        .arguments(compound)
                        .iter()
                        .take(MAX_SYMBOLS.saturating_sub(pending.len()))
                        .rev(),
                );
            }
        }
    }
    hasher.finish()
}

fn variant_sha1(m: &mut Machine, [term, result]: [Cell; 2]) -> Outcome {
    let store = &mut m.state.store;
    if store.is_cyclic(term) {
        return Err(Fault::Type(Type::AcyclicTerm, term).into());
    } else if !store.attributed_variables(term).is_empty() {
        return Err(Fault::Type(Type::FreeOfAttributes, term).into());
    }
    let whole = store.build(Atom::MINUS, &[term]);
    let digits: String = digest(store, whole)?.iter().map(|byte| format!("{byte:02x}")).collect();
    let atom = store.new_atom(&digits);
    m.unify(result, atom)
}

/// The SHA-1 of a finite compound term's name and arguments. A compound argument counts by its own
/// digest, so one that is shared is read once.
fn digest(store: &mut Store, whole: Cell) -> Outcome<[u8; 20]> {
    const BYTES_FOR_EACH: usize = 64;
    let numbers: FxHashMap<Cell, u64> = store.variables(whole).into_iter().zip(0..).collect();
    let (mut digests, mut pending) = (FxHashMap::<Cell, [u8; 20]>::default(), vec![whole]);
    while let Some(&term) = pending.last() {
        let Some(compound) = store.compound_at(term).filter(|_| !digests.contains_key(&term))
        else {
            pending.pop();
            continue;
        };
        let (parts, waiting) =
            (store.arguments(compound).iter().map(|&it| store.deref(it)), pending.len());
        pending.extend(parts.clone().filter(|it| it.is_compound() && !digests.contains_key(it)));
        store.check_room((digests.len() + pending.len()) * BYTES_FOR_EACH)?;
        if pending.len() > waiting {
            continue;
        }
        let mut sha = Sha1::new();
        for part in std::iter::once(compound.functor.name().into()).chain(parts) {
            // The kind and the length keep one part from running into the next.
            let mut add = |kind: u8, bytes: &[u8]| {
                sha.update([kind]);
                sha.update((bytes.len() as u64).to_le_bytes());
                sha.update(bytes);
            };
            match store.shape(part) {
                Shape::Var(var) => add(b'v', &numbers[&var].to_le_bytes()),
                Shape::Atom(atom) => add(b'a', store.atoms.name(atom).as_bytes()),
                Shape::Compound(_) => add(b'c', &digests[&part]),
                _ if let Some(text) = store.string(part) => add(b's', text.as_bytes()),
                _ => add(b'n', store.atomic_argument(part)?.as_bytes()),
            }
        }
        digests.insert(term, sha.finalize().into());
    }
    Ok(digests[&whole])
}
