//! Reading lists of options, and atoms that stand for one of several choices.
//!
//! An option of SWI-Prolog's that could change a result is either honoured or passed to
//! [`Machine::ignore_option`]. One that SWI-Prolog does not know either is skipped, as it is there,
//! because programs hand one list to several predicates.

use easy_ext::ext;

use super::arguments::TermArguments;
use super::text::TextTerms;
use super::write::{QUOTED, TermText};
use crate::engine::Machine;
use crate::load;
use crate::report::Diagnostic;
use crate::store::{Atom, Cell, Domain, Fault, Outcome, Stop, Store};
use crate::syntax::{Encoding, Extension};

/// Values by name. Where several names have one value, the first is the one that is reported.
pub type Choices<T> = &'static [(&'static str, T)];

pub const BOOLEANS: Choices<bool> =
    &[("true", true), ("false", false), ("on", true), ("off", false)];

/// The options that may stand alone, as `quoted` for `quoted(true)`.
const SWITCHES: &str = "quoted ignore_ops numbervars portray portrayed cycles nl fullstop partial \
    dotlists no_lists brace_terms character_escapes var_prefix bom reposition force";

pub fn name_of<T: PartialEq>(choices: Choices<T>, value: T) -> &'static str {
    choices.iter().find(|(_, choice)| *choice == value).map_or("", |(name, _)| name)
}

/// One option, `Name(Value)`.
#[derive(Clone, Copy)]
pub struct Setting {
    pub whole: Cell,
    pub value: Cell,
    name: Atom,
    /// The kind of option that a wrong one is not.
    domain: Domain,
}

impl Setting {
    pub fn name(self, store: &Store) -> &str {
        store.atoms.name(self.name)
    }

    /// The same option, for reading a part of its value.
    pub fn with_value(self, value: Cell) -> Self {
        Self { value, ..self }
    }

    pub fn invalid(self) -> Fault {
        Fault::Domain(self.domain, self.whole)
    }

    /// Reads the value. If it is bound and wrong, the error blames the whole option.
    pub fn read<'s, T>(
        self,
        store: &'s Store,
        read: impl FnOnce(&'s Store, Cell) -> Outcome<T>,
    ) -> Outcome<T> {
        read(store, self.value)
            .map_err(|stop| if store.is_unbound(self.value) { stop } else { self.invalid().into() })
    }

    pub fn choice<T: Copy>(self, store: &Store, choices: Choices<T>) -> Outcome<T> {
        self.read(store, |store, value| store.choice_argument(value, choices, self.domain))
    }
}

#[ext(OptionTerms)]
pub impl Store {
    fn choice_argument<T: Copy>(
        &self,
        argument: Cell,
        choices: Choices<T>,
        domain: Domain,
    ) -> Outcome<T> {
        let given = self.name_argument(argument)?;
        let choice = choices.iter().find(|(name, _)| *name == given);
        choice.map(|&(_, value)| value).ok_or_else(|| Fault::Domain(domain, argument).into())
    }

    fn encoding_argument(&self, argument: Cell) -> Outcome<Encoding> {
        let named = Encoding::named(&self.atomic_argument(argument)?);
        named.ok_or_else(|| Fault::Domain(Domain::Encoding, argument).into())
    }

    /// The elements of a list of options. Outside the strict dialect, a dict can stand for one.
    fn option_list(&mut self, options: Cell) -> Outcome<Vec<Cell>> {
        let Some(dict) = self.dict(options).filter(|_| self.dialect.has(Extension::Dicts)) else {
            return self.list(options);
        };
        let option = |index| {
            let [key, value] = self.dict_entry(dict, index);
            let name = self.atom_argument(key)?;
            Ok(self.build(name, &[value]))
        };
        (0..dict.size()).map(option).collect()
    }

    /// The arguments, dereferenced, of a term in which a library passes the options that it has read.
    fn settings_argument<const N: usize>(&self, term: Cell) -> Outcome<[Cell; N]> {
        let arguments = self.compound(term).and_then(|it| self.arguments(it).try_into().ok());
        arguments.map(|all: [Cell; N]| all.map(|it| self.deref(it))).ok_or(Stop::Fail)
    }

    /// `Name(Value)`, `Name = Value`, or one of the switches.
    fn setting_argument(&self, whole: Cell, domain: Domain) -> Outcome<Setting> {
        let assigned = self
            .matches(whole, Atom::EQUALS)
            .and_then(|[name, value]| Some((self.deref(name).as_atom()?, value)));
        let applied = self.compound(whole).filter(|it| it.functor.arity() == 1);
        let parts = applied.map(|it| (it.functor.name(), self.arguments(it)[0])).or(assigned);
        let switch = || {
            let name =
                self.deref(whole).as_atom().filter(|_| self.dialect.has(Extension::Options))?;
            SWITCHES.split(' ').any(|it| it == self.atoms.name(name)).then_some((name, Cell::TRUE))
        };
        let (name, value) =
            parts.or_else(switch).ok_or_else(|| self.wrong_domain(domain, whole))?;
        Ok(Setting { whole, value, name, domain })
    }
}

#[ext(OptionArguments)]
pub impl Machine {
    /// Warns that `option` has no effect on `predicate`, such as `open/4`.
    fn ignore_option(&mut self, option: Cell, predicate: &str) -> Outcome {
        let option = self.term_text(option, QUOTED)?;
        load::warn_once(
            self,
            Diagnostic::warning(format!("{predicate} ignores the option `{option}`")),
        );
        Ok(())
    }

    /// A list of options. The strict dialect takes only those that are `standard`.
    fn options_argument(
        &mut self,
        list: Cell,
        domain: Domain,
        standard: &[&str],
    ) -> Outcome<Vec<Setting>> {
        let options = self.state.store.option_list(list)?;
        let read = |option| {
            let setting = self.state.store.setting_argument(option, domain)?;
            let is_standard = self.state.store.matches::<2>(option, Atom::EQUALS).is_none()
                && standard.contains(&setting.name(&self.state.store));
            if is_standard || self.has(Extension::Options) {
                Ok(setting)
            } else {
                Err(setting.invalid().into())
            }
        };
        options.into_iter().map(read).collect()
    }
}
