//! What `library/system/expansion.pl` needs of the machine.

use super::arguments::TermArguments;
use super::table;
use super::text::TextTerms;
use crate::compile::Module;
use crate::engine::Machine;
use crate::load;
use crate::report::Diagnostic;
use crate::store::{Atom, Attributes, Cell, Outcome, Stop, Store, require};
use crate::syntax::Span;

table! {
    Inline "$mentions(@Term, +Name)" "Name may be that of an atom or a compound term within Term." => |m, [term, name]| {
        let name = m.state.store.atom_argument(name)?;
        require(m.state.store.record(&[term], Attributes::Drop).mentions([name]))
    };
    Inline "$has_goal_hook" "Some module has a clause for goal_expansion/2,4." => |m, []| require(m.program.database.goal_hook_owners().next().is_some());
    Inline "$hook_modules(+Module, -Owners)" "Owners have the hooks that expand the text of Module, nearest first." => |m, [module, owners]| {
        let found = load::hook_modules(&m.program.database, Module(m.state.store.atom_argument(module)?));
        let found = m.state.store.new_list(&found.map(|it| it.0.into()).collect::<Vec<_>>());
        m.unify(owners, found)
    };
    Inline "$declared_meta(+Module, +Goal, -Declaration)" "Module has this meta_predicate/1 declaration for Goal, whether or not it has clauses yet." => declared_meta;
    Inline "$source_layout(-Layout)" "The clause that is being loaded has this layout in its file." => source_layout;
    Called "$report(+Kind, +Text, +Helps, +File, +Span)" "Reports an error or a warning at From-To, of such a layout, in File." => report_at;
}

fn declared_meta(m: &mut Machine, [module, goal, declaration]: [Cell; 3]) -> Outcome {
    let (store, database) = (&mut m.state.store, &m.program.database);
    let (module, goal) = (Module(store.atom_argument(module)?), store.callable(goal));
    let predicate = goal.and_then(|it| database.find(module, it.functor)).ok_or(Stop::Fail)?;
    let declared = store.recall(database[predicate].meta_declaration.as_ref().ok_or(Stop::Fail)?);
    m.unify(declaration, declared)
}

fn source_layout(m: &mut Machine, [layout]: [Cell; 1]) -> Outcome {
    let place = m.program.sources.loading.last().ok_or(Stop::Fail)?.place;
    let source = m.program.sources[place.file].source.clone().ok_or(Stop::Fail)?;
    let found = load::in_syntax_of(m, load::source_module(m), |m| {
        m.state.store.layout_of((&source, place.extent.span()), 0, &m.program.syntax, &[])
    });
    m.unify(layout, found.ok_or(Stop::Fail)?)
}

fn report_at(m: &mut Machine, [kind, text, helps, file, span]: [Cell; 5]) -> Outcome {
    let (store, sources) = (&m.state.store, &m.program.sources);
    let text = store.text_argument(text)?.to_string();
    let is_error = store.deref(kind) == Atom::ERROR.into();
    let mut diagnostic =
        if is_error { Diagnostic::error(&text) } else { Diagnostic::warning(&text) };
    for help in store.list(helps)? {
        diagnostic = diagnostic.help(store.text_argument(help)?.to_string());
    }
    let name = store.text_argument(file)?.to_string();
    let source = sources
        .ids()
        .find(|&it| sources.name(it) == name)
        .and_then(|it| sources[it].source.as_ref());
    if let Some((source, ends)) = source.zip(store.matches(span, Atom::MINUS)) {
        let offset = |count: Cell| {
            let place =
                source.text().char_indices().nth(store.deref(count).as_int()?.try_into().ok()?);
            Some(place.map_or(source.text().len(), |(offset, _)| offset))
        };
        if let [Some(start), Some(end)] = ends.map(offset) {
            diagnostic = diagnostic.at(source, Span::new(start, end.max(start)));
        }
    }
    let message = |store: &mut Store| {
        let (template, text) = (store.new_string("~w"), store.new_string(&text));
        let arguments = store.new_list(&[text]);
        store.build_named("format", &[template, arguments])
    };
    load::announce(m, diagnostic, message).map(drop)
}
