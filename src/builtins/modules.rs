//! Declaring modules and asking about them. `library/system/modules.pl` builds on this.

use indexmap::IndexSet;

use super::arguments::{GoalArguments, TermArguments};
use super::declarations::items_argument;
use super::operators::op;
use super::options::OptionTerms;
use super::table;
use crate::compile::Module;
use crate::database::{Definition, Origin};
use crate::engine::{Machine, Pc};
use crate::load;
use crate::store::{Action, Atom, Cell, Domain, Fault, Object, Outcome, Stop, Type, require};
use crate::term::Name;

table! {
    Called "module(+Name, +Exports)" "Makes the file that is loading a module." => module;
    Inline "module(+Name)" "Has the queries that follow run in a module." => |m, [name]| {
        m.program.sources.typein_module = Some(Module(m.state.store.atom_argument(name)?));
        Ok(())
    };
    Called "export(:Indicators)" "Adds to what a module exports." => |m, [indicators]| {
        items_argument(m, indicators)?.into_iter().try_for_each(|(item, module)| export(m, module, item))
    };
    Called "$import(+Indicator, +Importer)" "Imports Module:Name/Arity." => import;
    Called "set_module(:Property)" "With base(Parent), lets a module see the definitions of another. program_space(Bytes) limits its predicates, unless Bytes is 0. It also takes class/1." => set_module;
    Control "current_module(?Module)" "Module is declared, or has predicates." => current_module;
    Inline "context_module(:Module)" "Module is the one that the caller's goals and names belong to." => |m, [qualified]| {
        let (result, context) = m.qualified_argument(qualified);
        m.unify(result, context.0.into())
    };
    Control "@(:Goal, +Context)" "Calls Goal, whose own goals and names belong to the module Context." => |m, [goal, context]| {
        let ((goal, home), context) = (m.qualified_argument(goal), m.state.store.atom_argument(context)?);
        let view = m.program.database.view(home, Module(context), &mut m.state.store.atoms);
        m.call_goal(goal, view)
    };
    Inline "strip_module(:Qualified, -Module, -Term)" "Term is Qualified without its modules, of which Module is the innermost." => |m, [qualified, module, term]| {
        let (plain, found) = m.qualified_argument(qualified);
        m.unify(module, found.0.into()).and_then(|()| m.unify(term, plain))
    };
    Inline "$program_size(+Module, -Bytes)" "The memory that its predicates take." => |m, [module, bytes]| {
        let size = m.program.database.program_size(Module(m.state.store.atom_argument(module)?));
        m.unify(bytes, Cell::count(size))
    };
    Inline "$source_module(-Module)" "The module that is loading." => |m, [module]| m.unify(module, load::source_module(m).0.into());
    Inline "$typein_module(-Module)" "The module that queries run in." => |m, [module]| m.unify(module, load::typein_module(m).0.into());
    Inline "$set_source_module(-Old, +New)" "Sends the clauses that follow to another module." => |m, [old, new]| {
        m.unify(old, load::source_module(m).0.into())?;
        m.state.store.atom_argument(new).map(|name| load::set_source_module(m, Module(name)))
    };
    Inline "$reset_conventions(+Module)" "Has a unit of tests read with the default flags." => |m, [module]| {
        m.state.store.atom_argument(module).map(|it| load::reset_conventions(m, Module(it)))
    };
    Inline "$bases(+Module, -Old, +New)" "Gives the list of the modules that Module sees next, and changes it." => bases;
    Called "$module_properties(+Module, -Properties)" "What module_property/2 says about Module." => properties;
    Called "$destroy_module(+Module)" "Removes a module with all its predicates." => destroy;
}

fn module(m: &mut Machine, [name, exports]: [Cell; 2]) -> Outcome {
    let exports = m.state.store.list(exports)?;
    // A module whose name is unbound is called after its file.
    let file = m.program.sources.loading.last().map(|it| m.program.sources.name(it.file));
    if let Some(stem) = file.as_ref().and_then(|it| std::path::Path::new(it).file_stem())
        && m.state.store.is_unbound(name)
    {
        let stem = m.state.store.new_atom(&stem.to_string_lossy());
        m.unify(name, stem)?;
    }
    let module = load::declare_module(m, Module(m.state.store.atom_argument(name)?));
    exports.into_iter().try_for_each(|item| export(m, module, item))
}

fn export(m: &mut Machine, module: Module, item: Cell) -> Outcome {
    let name = m.state.store.atoms.intern("op");
    let Some([priority, specifier, names]) = m.state.store.matches(item, name) else {
        return m.state.store.indicator_argument(item).map(|it| load::export(m, module, it));
    };
    let names = m.state.store.build(Atom::COLON, &[module.0.into(), names]);
    let defined = op(m, [priority, specifier, names])?;
    m.program.database.module_mut(module).exported_operators.extend(defined);
    Ok(())
}

/// `Exporter:Indicator` hides the caller's module, so `import/1`, which is transparent, passes that on.
fn import(m: &mut Machine, [qualified, importer]: [Cell; 2]) -> Outcome {
    let (item, exporter) = m.qualified_argument(qualified);
    let functor = match m.state.store.indicator_argument(item) {
        Err(stop) => m.state.store.callable(item).ok_or(stop)?.functor,
        Ok(functor) => functor,
    };
    let importer = Module(m.state.store.atom_argument(importer)?);
    let own = m.program.database.predicate(exporter, functor);
    let original = m.definition_of(exporter, functor, 2)?.unwrap_or(own);
    load::import(m, importer, functor, original);
    Ok(())
}

fn set_module(m: &mut Machine, [property]: [Cell; 1]) -> Outcome {
    let (property, module) = m.qualified_argument(property);
    let setting = m.state.store.setting_argument(property, Domain::ModuleProperty)?;
    let value = m.state.store.atom_argument(setting.value);
    match setting.name(&m.state.store) {
        "base" => set_bases(m, module, vec![Module(value?)]),
        "class" => value.map(|it| m.program.database.module_mut(module).class = Some(it)),
        "program_space" => {
            let limit = m.state.store.count_argument(setting.value)?;
            let refusal =
                || Fault::Permission(Action::Limit, Object::ProgramSpace, module.0.into()).into();
            m.program.database.set_quota(module, limit).ok_or_else(refusal)
        }
        _ => Err(setting.invalid().into()),
    }
}

fn set_bases(m: &mut Machine, module: Module, bases: Vec<Module>) -> Outcome {
    let bases = bases.into_iter().map(|it| behind_name(m, it)).collect();
    let is_allowed = m.program.database.set_bases(module, bases);
    require(is_allowed)
        .map_err(|_| Fault::Permission(Action::Modify, Object::Module, module.0.into()).into())
}

fn bases(m: &mut Machine, [module, old, new]: [Cell; 3]) -> Outcome {
    let module = Module(m.state.store.atom_argument(module)?);
    let before = m.program.database.bases(module).to_vec();
    let names: Vec<_> = before.iter().map(|&it| module_atom(m, it)).collect();
    let list = m.state.store.new_list(&names);
    m.unify(old, list)?;
    if m.state.store.identical(old, new) {
        return Ok(());
    }
    let module_of = |name| {
        m.state
            .store
            .deref(name)
            .as_atom()
            .ok_or_else(|| m.state.store.wrong_type(Type::Module, name))
    };
    let bases = m.state.store.list(new)?.into_iter().map(|it| module_of(it).map(Module));
    let bases = bases.collect::<Outcome<_>>()?;
    set_bases(m, module, bases)
}

/// The name by which a program knows a module. A library's own name is private.
fn module_name(m: &Machine, module: Module) -> &str {
    let own = m.state.store.atoms.name(m.program.database.home(module).0);
    match m.program.database.origin(module) {
        Origin::System => "system",
        Origin::Program => own,
        Origin::Library => own.trim_start_matches('$'),
    }
}

pub(super) fn module_atom(m: &mut Machine, module: Module) -> Cell {
    let name = Name::from(module_name(m, module));
    m.state.store.new_atom(&name)
}

/// The loaded library that a program knows by this name, unless it has declared a module of that name itself.
pub(super) fn behind_name(m: &mut Machine, module: Module) -> Module {
    if m.program.database.module(module).is_some_and(|it| it.declaration.is_some()) {
        return module;
    }
    let private = format!("${}", m.state.store.atoms.name(module.0));
    let private = Module(m.state.store.atoms.intern(&private));
    if m.program.database.origin(private) == Origin::Library { private } else { module }
}

fn current_module(m: &mut Machine, [module]: [Cell; 1]) -> Outcome<Pc> {
    let modules = || [Module::USER].into_iter().chain(m.program.database.modules());
    if let Some(name) = m.state.store.deref(module).as_atom() {
        require(modules().any(|it| module_name(m, it) == m.state.store.atoms.name(name)))?;
        return m.proceed();
    }
    let names: IndexSet<Cell> =
        Vec::from_iter(modules()).into_iter().map(|it| module_atom(m, it)).collect();
    m.one_of([module], names.into_iter().map(|it| [it]))
}

fn properties(m: &mut Machine, [name, result]: [Cell; 2]) -> Outcome {
    let module = behind_name(m, Module(m.state.store.atom_argument(name)?));
    let (database, sources, store) = (&m.program.database, &m.program.sources, &mut m.state.store);
    let blank = Default::default();
    let record = database.module(module).or((module == Module::USER).then_some(&blank));
    let record = record.ok_or(Stop::Fail)?;
    let class = store.new_atom(match database.origin(module) {
        Origin::System => "system",
        Origin::Library => "library",
        Origin::Program => "user",
    });
    let mut all = vec![("class", record.class.map_or(class, Cell::from))];
    if let Some(place) = record.declaration {
        all.push(("file", store.new_atom(&sources.name(place.file))));
        all.extend(sources.line(place).map(|line| ("line_count", Cell::count(line))));
    }
    let exports: Vec<_> = record.exports.iter().map(|&it| store.indicator(it)).collect();
    let operators = record.exported_operators.iter().map(|it| {
        let [specifier, name] = [it.specifier.name(), &it.name].map(|it| store.new_atom(it));
        store.build_named("op", &[Cell::int(it.priority.get().into()), specifier, name])
    });
    let operators: Vec<_> = operators.collect();
    all.extend(m.program.database.quota(module).map(|it| ("program_space", Cell::count(it.limit))));
    all.push(("exports", store.new_list(&exports)));
    all.push(("exported_operators", store.new_list(&operators)));
    let all: Vec<_> = all.into_iter().map(|(name, it)| store.build_named(name, &[it])).collect();
    let all = store.new_list(&all);
    m.unify(result, all)
}

fn destroy(m: &mut Machine, [name]: [Cell; 1]) -> Outcome {
    let module = Module(m.state.store.atom_argument(name)?);
    if module == Module::USER || m.program.database.is_library(module) {
        return Err(Fault::Permission(Action::Delete, Object::Module, name).into());
    }
    for file in m.program.sources.ids() {
        if m.program.sources[file].module.or(m.program.sources[file].host) == Some(module) {
            load::unload_file(m, file);
        }
    }
    let mut doomed = Vec::from_iter(m.program.database.views_with(module));
    if !doomed.is_empty() {
        m.program.database.forget_copies(&doomed);
    }
    doomed.push(module);
    let mut is_due = false;
    for id in m.program.database.ids() {
        let own = &m.program.database[id];
        if doomed.contains(&own.module) && !matches!(own.definition, Definition::Builtin { .. }) {
            load::erase_clauses(m, id, |_| true);
            is_due |= m.program.database.abolish(id);
        }
    }
    doomed.into_iter().for_each(|it| m.program.database.forget_module(it));
    if is_due {
        m.free_abolished();
    }
    Ok(())
}
