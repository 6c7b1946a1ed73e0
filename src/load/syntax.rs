//! The operators and the flags of syntax that each module has.
//!
//! `Program::syntax` is that of `user`. Reading or writing for another module lays that module's changes
//! over it for the while.

use super::errors::warn_once;
use super::modules::typein_module;
use crate::compile::Module;
use crate::database::Database;
use crate::engine::{Convention, Machine};
use crate::report::Diagnostic;
use crate::syntax::{Conventions, LocalOperators, OperatorDefinition, OperatorError};

/// The module whose syntax `read/1`, `op/3` and the flags are about: the one whose text is being read.
pub fn syntax_module(m: &Machine) -> Module {
    let reading = m.program.sources.loading.iter().rfind(|loading| !loading.is_read);
    reading.map_or(typein_module(m), |loading| loading.module)
}

fn is_shared(module: Module) -> bool {
    module == Module::USER || module == Module::SYSTEM
}

pub fn conventions_of(m: &Machine, module: Module) -> Conventions {
    let shared = m.program.syntax.conventions;
    if is_shared(module) {
        return shared;
    }
    let own = m.program.database.inherited(module, |it| it.conventions).unwrap_or(shared);
    // This flag is the same in every module.
    Conventions { variable_functors: shared.variable_functors, ..own }
}

/// The conventions of `module`, for a change to them.
pub fn conventions_mut(m: &mut Machine, module: Module) -> &mut Conventions {
    m.program.sources.loading.last_mut().into_iter().for_each(|it| it.has_set_conventions = true);
    if is_shared(module) {
        return &mut m.program.syntax.conventions;
    }
    let inherited = conventions_of(m, module);
    m.program.database.module_mut(module).conventions.insert(inherited)
}

/// Gives the module of a unit of tests the default conventions, as in SWI-Prolog. Outside `--swipl`, those
/// that its own file has asked for still hold.
pub fn reset_conventions(m: &mut Machine, module: Module) {
    let is_asked = m.program.sources.loading.last().is_some_and(|it| it.has_set_conventions);
    let inherits = is_asked && m.program.flags.convention != Convention::Swipl;
    m.program.database.module_mut(module).conventions =
        (!inherits).then(|| Conventions::new(m.program.syntax.dialect));
}

pub fn define_operator(
    m: &mut Machine,
    module: Module,
    definition: OperatorDefinition,
) -> Result<(), OperatorError> {
    let OperatorDefinition { priority, specifier, ref name } = definition;
    if is_shared(module) {
        return m.program.syntax.operators.define(name, specifier, priority);
    }
    in_syntax_of(m, module, |m| m.program.syntax.operators.check(name, specifier, priority))?;
    m.program.database.module_mut(module).operators.define(definition);
    Ok(())
}

fn own_operators(database: &Database, module: Module) -> Option<LocalOperators> {
    Some(database.module(module)?.operators.clone()).filter(|it| !it.is_empty())
}

/// Runs `work`, which may read and write but must run no goal, in the syntax of `module`.
#[inline]
pub fn in_syntax_of<T>(m: &mut Machine, module: Module, work: impl FnOnce(&mut Machine) -> T) -> T {
    in_syntax(m, module, conventions_of(m, module), work)
}

/// The same with the operators of `module`, and other `conventions`.
#[inline]
pub fn in_syntax<T>(
    m: &mut Machine,
    module: Module,
    conventions: Conventions,
    work: impl FnOnce(&mut Machine) -> T,
) -> T {
    let layers = if is_shared(module) { Vec::new() } else { layers_of(m, module) };
    let syntax = &mut m.program.syntax;
    let usual = (
        std::mem::replace(&mut syntax.operators.layers, layers),
        std::mem::replace(&mut syntax.conventions, conventions),
    );
    let result = work(m);
    (m.program.syntax.operators.layers, m.program.syntax.conventions) = usual;
    result
}

fn layers_of(m: &Machine, module: Module) -> Vec<LocalOperators> {
    let database = &m.program.database;
    database.seen_from(module).filter_map(|it| own_operators(database, it)).collect()
}

/// Gives `text`, which has a syntax error, a second chance with the private operators of other modules.
/// Programs for version 0.1, where all operators were global, may lean on those. If `read` then succeeds,
/// the warning says whose they are.
#[cold]
pub fn with_borrowed_operators<T>(
    m: &mut Machine,
    text: &str,
    read: impl FnOnce(&mut Machine) -> Option<T>,
) -> Option<T> {
    let (database, visible) = (&m.program.database, &m.program.syntax.operators);
    let lender = |module| {
        let operators = own_operators(database, module).filter(|_| !database.is_library(module))?;
        let is_missed = |name: &&str| text.contains(name) && !visible.has_all(&operators, name);
        let name = operators.names().filter(is_missed).max_by_key(|it| it.len())?.to_owned();
        Some((operators, (module, name)))
    };
    let (layers, loans): (Vec<_>, Vec<_>) = database.modules().filter_map(lender).unzip();
    let (module, name) = loans.into_iter().max_by_key(|(_, name)| name.len())?;
    let own = m.program.syntax.operators.layers.len();
    m.program.syntax.operators.layers.extend(layers);
    let found = read(m);
    m.program.syntax.operators.layers.truncate(own);
    let module = m.state.store.atoms.name(module.0);
    let warning = Diagnostic::warning(format!(
        "the operator `{name}` is private to module {module}"
    ))
    .help(format!("export it, with `op(Priority, Type, {name})` in the list of `module/2`"));
    found.inspect(|_| warn_once(m, warning))
}
