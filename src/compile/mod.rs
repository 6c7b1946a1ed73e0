//! From clauses to instructions, one pass a file.
//!
//! 1. `body` checks a term and makes it a clause body.
//! 2. `flatten` turns a clause into `steps` on numbered variables, with `flatten_term` for its data
//!    and `constraint` for the comparisons of CLP(FD).
//! 3. `outputs` finds the variables that are certain to be unbound, and simplifies their steps.
//! 4. `emit` turns steps into `instruction`s; `registers` decides where each variable lives.
//! 5. `select` puts a decision tree before the clauses, from what `guards` knows about each.
//! 6. `assemble` resolves jumps, and `fuse` joins common runs of instructions.
//!
//! A clause too large or too deeply nested for these passes is not compiled: it becomes one
//! instruction that renames it apart and hands its body to the interpreter of `call/1`. That bound
//! is what lets the passes recurse on control constructs.

mod assemble;
mod body;
mod conditions;
mod constraint;
mod emit;
mod flatten;
mod flatten_term;
mod fuse;
mod guards;
mod instruction;
mod outputs;
mod registers;
mod select;
mod steps;

pub use body::{is_control, to_body};
pub use conditions::{Kinds, Orders};
pub use constraint::on_integers;
pub use instruction::{BuiltinId, FreshParts, Instr, Jump, Module, Outputs, PredId, Reg, Slot};

use crate::store::{Cell, Functor, Record, Store};
use crate::syntax::Dialect;
use assemble::Assembler;
use guards::Summary;

/// What the compiler needs to know about the program around a clause.
pub trait Linker {
    /// The predicate that a goal in `module` calls. It need not be defined yet.
    fn predicate(&mut self, module: Module, functor: Functor) -> PredId;

    /// The version of a predicate for calls in which these arguments, or some of them, are outputs.
    fn version(&mut self, predicate: PredId, outputs: Outputs) -> PredId;

    /// Whether a goal in `module` means the system's predicate, and not one of the program's own.
    fn means_system(&mut self, module: Module, functor: Functor) -> bool;

    /// The built-in that a goal calls, if it can run without a frame and without losing registers.
    fn inline_builtin(&mut self, module: Module, functor: Functor) -> Option<BuiltinId>;

    /// Whether a goal in `module` leads from the program to something that it does not define.
    fn leaves_program(&self, module: Module, functor: Functor) -> bool;

    /// Whether the program has ever made an attributed variable.
    fn has_attributes(&self) -> bool;

    /// Whose arithmetic functions the code in `module` may use.
    fn dialect(&self, module: Module) -> Dialect;
}

/// A clause as the database keeps it.
pub struct Source {
    /// The head's arguments, then the body if there is one.
    pub record: Record,
    pub has_body: bool,
}

/// A clause on the heap.
struct Clause {
    arguments: Vec<Cell>,
    body: Cell,
    outputs: Outputs,
}

/// The clause passes a bound of the compiler.
struct TooLarge;

/// Compiles clauses into one block of code that tries them in order. The block ends in the code of
/// the clauses, whose lengths are also given.
pub fn compile(
    store: &mut Store,
    linker: &mut impl Linker,
    module: Module,
    arity: usize,
    outputs: Outputs,
    sources: &[Source],
) -> (Vec<Instr>, Vec<usize>) {
    let mut bodies = Vec::new();
    let mut summaries = Vec::new();
    for source in sources {
        store.tentatively(|store| {
            let first = store.rename_apart(&source.record);
            let arguments = (0..arity).map(|index| store.heap.get(first + index)).collect();
            let body = if source.has_body { store.heap.get(first + arity) } else { Cell::TRUE };
            let clause = Clause { arguments, body, outputs };
            let compiled = flatten::flatten(store, linker, module, &clause).and_then(|mut flat| {
                outputs::mark_outputs(&mut flat, outputs, linker);
                emit::emit(flat)
            });
            bodies.push(compiled.unwrap_or_else(|TooLarge| {
                let roots = [&clause.arguments[..], &[clause.body]].concat();
                let record = store.record(&roots, crate::store::Attributes::Drop).into();
                vec![Instr::Interpret { arity: arity as u16, module, record }]
            }));
            summaries.push(Summary::of(store, linker, module, &clause));
        });
    }
    let (mut assembler, lengths) = (Assembler::default(), bodies.iter().map(Vec::len).collect());
    select::select(&mut assembler, arity, &summaries, bodies);
    (assembler.finish(), lengths)
}

#[cfg(test)]
mod tests;
