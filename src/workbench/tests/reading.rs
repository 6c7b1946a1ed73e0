//! What the workbench prints reads back.

use proptest::prelude::*;

use super::{any_problem, awkward_term, derive, order, plain_term, rules, seeded, spelling};
use crate::workbench::generalisation::Generalisation;
use crate::workbench::sheet::Printer;
use crate::workbench::system::System;
use crate::workbench::{Comparison, Derivation, Problem, Spelling, Substitution, multiequations};

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn terms_equations_and_substitutions_read_back(one in awkward_term(), other in awkward_term(), spelling in spelling()) {
        let printer = Printer::new(&spelling);
        prop_assert_eq!(&spelling.term(&printer.term(&one))?, &one);
        let problem = Problem::of_terms(&[one.clone(), other.clone()]);
        prop_assert_eq!(&spelling.problem(&printer.equation(&problem.equations()[0]))?, &problem);
        let substitution = Substitution::new([("X", one), ("X₁", other)]);
        prop_assert_eq!(spelling.substitution(&printer.substitution(&substitution))?, substitution);
    }

    #[test]
    fn a_derivation_goes_on_from_any_set_that_it_prints(problem in any_problem(), rules in rules(), order in order(), spelling in spelling()) {
        let (printer, derivation) = (Printer::new(&spelling), derive(Derivation::new(&problem, rules), &order));
        for (system, _) in derivation.steps().iter().filter_map(|step| step.after.as_ref()) {
            let text = printer.system(system, rules);
            prop_assert_eq!(&System::start(&spelling.problem(&text)?, rules), system, "{}", text);
        }
    }

    #[test]
    fn multiequations_and_triangular_forms_read_back(problem in any_problem(), spelling in spelling()) {
        let (printer, run) = (Printer::new(&spelling), multiequations::solve(&problem, 1));
        let counted = printer.set(&run.start, |(counter, it)| printer.counted(*counter, it));
        let uncounted = printer.set(&run.start, |(_, it)| printer.multiequation(it));
        let expecting = Spelling { multiequations: true, ..spelling.clone() };
        for read in [spelling.problem(&counted)?, expecting.problem(&uncounted)?] {
            match (read.mgu(), &run.result) {
                (Ok(one), Ok(other)) => prop_assert!(matches!(one.compare(other), Comparison::Equivalent(_))),
                (one, other) => prop_assert!(one.is_err() && other.is_err(), "{}", counted),
            }
        }
        if let Ok(mgu) = run.result {
            let text = printer.substitution(&mgu.triangular());
            prop_assert_eq!(spelling.substitution(&text)?.unfolded(), Some(mgu));
        }
    }

    #[test]
    fn a_generalisation_gives_its_terms_back_and_is_the_least(
        pattern in plain_term(),
        values in prop::collection::vec([plain_term(), plain_term()], 2..4),
        spelling in spelling(),
    ) {
        let instance = |[x, y]: [_; 2]| Substitution::new([("X", x), ("Y", y)]).apply(&pattern);
        let terms: Vec<_> = values.into_iter().map(instance).collect();
        let Generalisation { term, instances } = Generalisation::of(&terms, &spelling);
        prop_assert_eq!(instances.iter().map(|it| it.apply(&term)).collect::<Vec<_>>(), terms);
        prop_assert!(pattern.match_to(&term).is_some(), "{}", term);
    }
}
