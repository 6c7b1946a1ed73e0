//! The well-founded model of a program without variables.
//!
//! Two rules take turns (Van Gelder, Ross and Schlipf, 1991). An atom is true once the body of one of
//! its rules is. And an atom is false once it is *unfounded*: no rule that may still hold derives it
//! without a positive loop. What neither rule decides is undefined.
//!
//! Each atom that is not unfounded remembers the rule that shows so, its *source*. When a rule is
//! refuted, only the atoms that rested on it look for another.

/// The position of an atom in its program.
pub type AtomId = usize;
type RuleId = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Truth {
    True,
    False,
    #[default]
    Undefined,
}

#[derive(Clone, Copy)]
pub enum Literal {
    Positive(AtomId),
    Negative(AtomId),
    /// One from outside the program, which is known to be undefined.
    Undefined,
}

#[derive(Clone, Default)]
struct Atom {
    truth: Truth,
    source: Option<RuleId>,
    rules: Vec<RuleId>,
    positive_in: Vec<RuleId>,
    negative_in: Vec<RuleId>,
}

struct Rule {
    head: AtomId,
    /// How many of its literals are not true.
    open: usize,
    /// How many of its positive literals have no source.
    unfounded: usize,
    is_refuted: bool,
}

pub struct Program {
    atoms: Vec<Atom>,
    rules: Vec<Rule>,
    /// The atoms whose truth is known, and has yet to reach the rules that have them.
    decided: Vec<AtomId>,
    /// The atoms that have lost their source since the last search for one.
    doubtful: Vec<AtomId>,
}

impl Program {
    pub fn with_atoms(count: usize) -> Self {
        let (atoms, doubtful) = (vec![Atom::default(); count], (0..count).collect());
        Self { atoms, rules: Vec::new(), decided: Vec::new(), doubtful }
    }

    pub fn add_rule(&mut self, head: AtomId, body: impl IntoIterator<Item = Literal>) {
        let (id, mut rule) =
            (self.rules.len(), Rule { head, open: 0, unfounded: 0, is_refuted: false });
        for literal in body {
            rule.open += 1;
            match literal {
                Literal::Positive(atom) => {
                    rule.unfounded += 1;
                    self.atoms[atom].positive_in.push(id);
                }
                Literal::Negative(atom) => self.atoms[atom].negative_in.push(id),
                Literal::Undefined => {}
            }
        }
        if rule.open == 0 {
            self.decide(head, Truth::True);
        }
        self.atoms[head].rules.push(id);
        self.rules.push(rule);
    }

    /// The truth of each atom.
    pub fn model(mut self) -> Vec<Truth> {
        while !self.doubtful.is_empty() {
            let doubtful = std::mem::take(&mut self.doubtful);
            doubtful.iter().for_each(|&atom| self.find_source(atom));
            for atom in doubtful {
                if self.atoms[atom].source.is_none() {
                    self.decide(atom, Truth::False);
                }
            }
            while let Some(atom) = self.decided.pop() {
                self.pass_on(atom);
            }
        }
        self.atoms.into_iter().map(|atom| atom.truth).collect()
    }

    fn decide(&mut self, atom: AtomId, truth: Truth) {
        if self.atoms[atom].truth == Truth::Undefined {
            self.atoms[atom].truth = truth;
            self.decided.push(atom);
        }
    }

    /// Tells the rules that have an atom what it has turned out to be.
    fn pass_on(&mut self, atom: AtomId) {
        let Atom { truth, positive_in, negative_in, .. } = &self.atoms[atom];
        let mut affected = [positive_in.clone(), negative_in.clone()];
        if *truth == Truth::False {
            affected.reverse();
        }
        let [helped, refuted] = affected;
        for rule in helped {
            self.rules[rule].open -= 1;
            if self.rules[rule].open == 0 {
                self.decide(self.rules[rule].head, Truth::True);
            }
        }
        for rule in refuted {
            self.rules[rule].is_refuted = true;
            self.withdraw(rule);
        }
    }

    /// Gives an atom a source if it can have one, and then those that were waiting for that.
    fn find_source(&mut self, atom: AtomId) {
        let (own, rules) = (&mut self.atoms[atom].rules, &mut self.rules);
        while own.pop_if(|it| rules[*it].is_refuted).is_some() {}
        let is_usable = |rule: &Rule| rule.unfounded == 0 && !rule.is_refuted;
        let mut usable = Vec::from_iter(own.iter().copied().rfind(|&it| is_usable(&rules[it])));
        while let Some(rule) = usable.pop() {
            let head = &mut self.atoms[rules[rule].head];
            if head.source.is_none() {
                head.source = Some(rule);
                for &user in &head.positive_in {
                    rules[user].unfounded -= 1;
                    usable.extend(is_usable(&rules[user]).then_some(user));
                }
            }
        }
    }

    /// Takes its source from every atom that rests on `rule`.
    fn withdraw(&mut self, rule: RuleId) {
        let mut unusable = vec![rule];
        while let Some(rule) = unusable.pop() {
            let head = self.rules[rule].head;
            if self.atoms[head].source.take_if(|source| *source == rule).is_some() {
                self.doubtful.push(head);
                for &user in &self.atoms[head].positive_in {
                    self.rules[user].unfounded += 1;
                    unusable.push(user);
                }
            }
        }
    }
}
