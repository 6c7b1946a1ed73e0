//! Declaring a module, and importing from one.

use super::Library;
use super::suggest::indicator_text;
use super::syntax::define_operator;
use crate::compile::{Module, PredId};
use crate::database::{Definition, FileId};
use crate::engine::Machine;
use crate::report::Diagnostic;
use crate::store::Functor;
use crate::syntax::{Conventions, OperatorDefinition, Priority, Specifier};
use crate::term::Name;

/// The module that the next clause goes into.
pub fn source_module(m: &Machine) -> Module {
    m.program.sources.loading.last().map_or(typein_module(m), |loading| loading.module)
}

/// The module that queries run in.
pub fn typein_module(m: &Machine) -> Module {
    m.program.sources.typein_module.unwrap_or(Module::USER)
}

/// Sends the clauses that follow to `module`.
pub fn set_source_module(m: &mut Machine, module: Module) {
    // A library keeps the private name that it was given, so a program may use the plain one.
    if let Some(loading) = m.program.sources.loading.last_mut()
        && !m.program.database.is_library(loading.module)
    {
        loading.module = module;
    }
}

/// Makes the rest of the file that is loading a module, and gives the name that it gets.
pub fn declare_module(m: &mut Machine, wanted: Module) -> Module {
    let Some(loading) = m.program.sources.loading.last() else { return wanted };
    let (file, place) = (loading.file, loading.place);
    set_source_module(m, loading.forced_module.unwrap_or(wanted));
    let module = source_module(m);
    m.program.sources[file].module = Some(module);
    let earlier = m.program.database.module_mut(module).declaration.replace(place);
    if let Some(other) = earlier.filter(|it| it.file != place.file && module == wanted) {
        let (name, other) =
            (m.state.store.atoms.name(module.0), m.program.sources.name(other.file));
        let warning = Diagnostic::warning(format!("{other} has declared the module `{name}` too"));
        report_here(m, warning.help("the two files now share one module; rename one of them"));
    }
    let record = m.program.database.module_mut(module);
    if ![Module::USER, Module::SYSTEM].contains(&module) {
        record.conventions = Some(Conventions::new(m.program.syntax.dialect));
    }
    module
}

/// Reports at the directive that is running, if one is.
fn report_here(m: &mut Machine, diagnostic: Diagnostic) {
    let loading = m.program.sources.reading();
    let text = loading.and_then(|it| m.program.sources.text_at(it.place));
    m.report(text.iter().fold(diagnostic, |it, text| it.at(&text.source, text.span)));
}

/// Takes back what `file` has declared, before it is loaded again or when it is unloaded.
pub(super) fn retract_declaration(m: &mut Machine, file: FileId, module: Module) {
    let record = m.program.database.module_mut(module);
    if record.declaration.take_if(|place| place.file == file).is_some() {
        record.exports.clear();
        record.exported_operators.clear();
        record.operators = Default::default();
    }
}

pub fn export(m: &mut Machine, module: Module, functor: Functor) {
    m.program.database.module_mut(module).exports.insert(functor);
}

/// The exports of `module` that no goal could call.
pub(super) fn undefined_exports(m: &Machine, module: Module) -> Vec<Functor> {
    let is_undefined = |&functor: &Functor| {
        m.program.database.resolve(module, functor).is_none()
            && Library::exporting(m.state.store.atoms.name(functor.name()), functor.arity())
                .is_none()
    };
    m.program.database.exports(module).filter(is_undefined).collect()
}

/// An export as a module lists it, and the name to import it by. Loading makes atoms stale.
pub struct Import {
    pub name: Name,
    pub arity: usize,
    pub renamed: Option<Name>,
}

/// `op(Priority, Specifier, Name)` in a list of imports. A part that is unbound fits any.
pub struct OperatorPattern {
    pub priority: Option<Priority>,
    pub specifier: Option<Specifier>,
    pub name: Option<Name>,
}

impl OperatorPattern {
    fn fits(&self, operator: &OperatorDefinition) -> bool {
        self.priority.is_none_or(|it| it == operator.priority)
            && self.specifier.is_none_or(|it| it == operator.specifier)
            && self.name.as_ref().is_none_or(|it| *it == operator.name)
    }
}

/// What to take from a module.
pub struct Imports {
    /// Everything but what is listed is taken, where otherwise nothing else is.
    pub is_except: bool,
    pub predicates: Vec<Import>,
    pub operators: Vec<OperatorPattern>,
    /// The importing module exports it all in its turn.
    pub passes_on: bool,
}

impl Imports {
    pub const ALL: Self =
        Self { is_except: true, predicates: Vec::new(), operators: Vec::new(), passes_on: false };

    /// Each predicate to take from `exporter`, with the name that it is to go by.
    fn chosen(&self, m: &mut Machine, exporter: Module) -> Vec<(Functor, Functor)> {
        let atoms = &mut m.state.store.atoms;
        let mut functor = |name: &Name, arity| Functor::new(atoms.intern(name), arity);
        let listed = self.predicates.iter().map(|it| {
            (functor(&it.name, it.arity), it.renamed.as_ref().map(|new| functor(new, it.arity)))
        });
        if !self.is_except {
            return listed.map(|(own, new)| (own, new.unwrap_or(own))).collect();
        }
        let listed: Vec<_> = listed.collect();
        let name_for = |export| {
            let exception = listed.iter().find(|(own, _)| *own == export);
            Some((export, exception.map_or(Some(export), |(_, new)| *new)?))
        };
        m.program.database.exports(exporter).filter_map(name_for).collect()
    }
}

pub fn import_all(m: &mut Machine, module: Module, file: FileId) {
    import_file(m, module, file, &Imports::ALL);
}

/// Imports from the module that `file` declares, if it declares one.
pub fn import_file(m: &mut Machine, module: Module, file: FileId, imports: &Imports) {
    let Some(exporter) = m.program.sources[file].module.filter(|&it| it != module) else { return };
    for (own, new) in imports.chosen(m, exporter) {
        let original = m.program.database.predicate(exporter, own);
        if !m.program.database.module_mut(exporter).exports.contains(&own)
            && !m.program.database.is_library(exporter)
        {
            let name = indicator_text(m, original);
            report_here(
                m,
                Diagnostic::warning(format!("{name} is imported, but it is not exported")),
            );
        }
        import(m, module, new, original);
        if imports.passes_on {
            export(m, module, new);
        }
    }
    for operator in m.program.database.module_mut(exporter).exported_operators.clone() {
        if imports.operators.iter().any(|it| it.fits(&operator)) != imports.is_except {
            if imports.passes_on {
                m.program.database.module_mut(module).exported_operators.push(operator.clone());
            }
            // The module has made the same definition itself, and reported any fault in it.
            define_operator(m, module, operator).ok();
        }
    }
}

/// Makes a predicate visible in `module` as `functor`, unless it has one of its own.
pub fn import(m: &mut Machine, module: Module, functor: Functor, original: PredId) {
    let local = m.program.database.predicate(module, functor);
    let database = &m.program.database;
    let behind = |import| database.origin_of_import(import).unwrap_or(import);
    let (original, is_program) =
        (behind(original), |it: PredId| !database.is_library(database[it].module));
    match database[local].definition {
        _ if local == original => {}
        Definition::Imported(first)
            if behind(first) != original && is_program(behind(first)) && is_program(original) =>
        {
            let message = format!(
                "{} is not imported, because {} already is",
                indicator_text(m, original),
                indicator_text(m, first)
            );
            report_here(
                m,
                Diagnostic::error(message)
                    .help("rename one with `use_module(File, [Name/Arity as New])`"),
            );
        }
        Definition::None | Definition::Imported(_) => {
            m.program.database.define(local, Definition::Imported(original));
        }
        _ => {}
    }
}
