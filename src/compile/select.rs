//! Choosing among a predicate's clauses with as few choice points as possible.
//!
//! A decision tree looks at the arguments, first at their principal symbols and then at the guards,
//! and ends in the chain of clauses that may still apply. It only ever leaves clauses out. Each
//! clause's own code still does its whole job, so the tree may stop asking at any point.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::assemble::{Assembler, Label};
use super::guards::{Fact, Guard, Knowledge, Place, Summary};
use super::{Instr, Jump, Kinds, Orders, Reg};
use crate::store::Key;

/// How many of the leading arguments a switch may look at.
const SWITCHED_ARGUMENTS: usize = 8;
/// The most questions on one path.
const MAX_QUESTIONS: usize = 5;
/// Guards are looked at only among this few clauses.
const MAX_GUARDED_CLAUSES: usize = 12;
/// A switch with this few cases searches them in order, which is faster than hashing.
const MAX_LINEAR_CASES: usize = 5;

pub fn select(code: &mut Assembler, arity: usize, summaries: &[Summary], bodies: Vec<Vec<Instr>>) {
    let entries = bodies.iter().map(|_| [code.label(), code.label()]).collect();
    let root = code.label();
    let mut tree = Tree {
        budget: 64 + 24 * summaries.len(),
        chains: FxHashMap::default(),
        pending: Vec::new(),
        bodies: &bodies,
        code,
        arity,
        summaries,
        entries,
    };
    let everything: Vec<usize> = (0..summaries.len()).collect();
    let candidates = Knowledge::default().narrow(summaries, &everything);
    // A lone candidate is the first clause, which needs nothing before it.
    if candidates != [0] {
        let node = Node { candidates, knowledge: Knowledge::default(), asked: Vec::new() };
        tree.pending.push((root, tree.question(&node), node));
    }
    while let Some((label, question, node)) = tree.pending.pop() {
        tree.code.place(label);
        tree.emit(question, node);
    }
    let Tree { entries, .. } = tree;
    for ([start, second], body) in entries.into_iter().zip(bodies) {
        code.place_ahead(start, 0);
        code.place_ahead(second, 1);
        code.append_block(body);
    }
}

struct Tree<'a> {
    code: &'a mut Assembler,
    arity: usize,
    summaries: &'a [Summary],
    bodies: &'a [Vec<Instr>],
    /// The first and second instruction of each clause.
    entries: Vec<[Label; 2]>,
    chains: FxHashMap<Vec<usize>, Label>,
    pending: Vec<(Label, Option<Question>, Node)>,
    /// Roughly how many more instructions the tree may take.
    budget: usize,
}

struct Node {
    candidates: Vec<usize>,
    knowledge: Knowledge,
    asked: Vec<Question>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    Symbol(usize),
    Holds(Guard),
}

impl Tree<'_> {
    /// The next thing worth asking, which is one whose answer can rule a clause out.
    fn question(&self, node: &Node) -> Option<Question> {
        if node.candidates.len() < 2 || node.asked.len() == MAX_QUESTIONS {
            return None;
        }
        let symbols = (0..self.arity.min(SWITCHED_ARGUMENTS)).map(Question::Symbol);
        let guarded =
            node.candidates.iter().filter(|_| node.candidates.len() <= MAX_GUARDED_CLAUSES);
        let guards = guarded.flat_map(|&clause| &self.summaries[clause].guards);
        let guards = guards.flat_map(|&guard| questions_about(guard)).map(Question::Holds);
        // Later arguments are often outputs, so the guards come before them.
        let mut questions = symbols.clone().take(1).chain(guards).chain(symbols.skip(1));
        questions.find(|question| !node.asked.contains(question) && self.is_useful(*question, node))
    }

    fn is_useful(&self, question: Question, node: &Node) -> bool {
        let narrows = |fact| self.narrow(node, fact).len() < node.candidates.len();
        match question {
            Question::Symbol(argument) => {
                let keys = self.keys(node, argument);
                let unkeyed = self.narrow(node, Fact::Key(argument, None)).len();
                // Where all the clauses agree, a switch could only make a failure quicker.
                let differ = keys.len() > 1 || (keys.len() == 1 && unkeyed > 0);
                differ && keys.len() * unkeyed + node.candidates.len() <= self.budget
            }
            Question::Holds(_) if self.budget < node.candidates.len() => false,
            Question::Holds(guard @ Guard::Kind(place, kinds)) => {
                let possible = node.knowledge.kinds(place);
                node.knowledge.can_read(place)
                    && possible.meet(kinds)
                    && possible.meet(!kinds)
                    && (narrows(Fact::Holds(guard))
                        || narrows(Fact::Holds(Guard::Kind(place, !kinds))))
            }
            Question::Holds(guard @ Guard::Order(left, right, _)) => {
                [left, right].iter().all(|&place| node.knowledge.can_read(place))
                    && narrows(Fact::Holds(guard))
            }
        }
    }

    fn narrow(&self, node: &Node, fact: Fact) -> Vec<usize> {
        node.knowledge.with(fact).narrow(self.summaries, &node.candidates)
    }

    fn keys(&self, node: &Node, argument: usize) -> IndexSet<Key> {
        node.candidates.iter().filter_map(|&clause| self.summaries[clause].keys[argument]).collect()
    }

    fn child(&self, node: &Node, fact: Fact) -> Node {
        let (candidates, knowledge) = (self.narrow(node, fact), node.knowledge.with(fact));
        Node { candidates, knowledge, asked: node.asked.clone() }
    }

    /// A jump to the code for `node`, which is emitted later if it is new.
    fn jump(&mut self, node: Node) -> Jump {
        let question = self.question(&node);
        let known = match node.candidates[..] {
            [only] => {
                Some(self.entries[only][usize::from(node.knowledge.settles(&self.bodies[only][0]))])
            }
            _ => self.chains.get(&node.candidates).copied().filter(|_| question.is_none()),
        };
        let label = known.unwrap_or_else(|| {
            let label = self.code.label();
            if question.is_none() {
                self.chains.insert(node.candidates.clone(), label);
            }
            self.budget = self.budget.saturating_sub(node.candidates.len());
            self.pending.push((label, question, node));
            label
        });
        self.code.jump_to(label)
    }

    fn emit(&mut self, mut question: Option<Question>, mut node: Node) {
        while let Some(asked) = question {
            node.asked.push(asked);
            match asked {
                Question::Symbol(argument) => return self.switch(argument, &node),
                Question::Holds(guard @ Guard::Kind(place, accept)) => {
                    let term = self.read(place, 0);
                    let otherwise =
                        self.jump(self.child(&node, Fact::Holds(Guard::Kind(place, !accept))));
                    self.code.push(Instr::TestKind { accept, term, otherwise });
                    node = self.child(&node, Fact::Holds(guard));
                }
                Question::Holds(guard @ Guard::Order(left, right, orders)) => {
                    let left = self.read(left, 0);
                    let target = self.jump(self.child(&node, Fact::Holds(guard)));
                    let instruction = match right {
                        Place::Integer(right) => {
                            Instr::IfOrderedConstant { orders, left, right, target }
                        }
                        _ => Instr::IfOrdered { orders, left, right: self.read(right, 1), target },
                    };
                    self.code.push(instruction);
                }
            }
            question = self.question(&node);
        }
        self.chain(&node.candidates);
    }

    /// The register that holds `place`. If it is no argument, that is the `spare`-th after them.
    fn read(&mut self, place: Place, spare: usize) -> Reg {
        let to = Reg::new(self.arity + spare);
        self.code.push(match place {
            Place::Argument(argument) => return Reg::new(argument),
            Place::Field(argument, index) => Instr::Peek { to, term: Reg::new(argument), index },
            Place::Integer(constant) => Instr::PutConstant { to, constant },
        });
        to
    }

    fn chain(&mut self, candidates: &[usize]) {
        if candidates.is_empty() {
            self.code.push(Instr::Fail);
        }
        for (position, &candidate) in candidates.iter().enumerate() {
            let clause = self.code.jump_to(self.entries[candidate][0]);
            self.code.push(match (position == 0, position + 1 == candidates.len()) {
                (true, true) => Instr::Goto(clause),
                (true, false) => Instr::Try { arity: self.arity as u16, clause },
                (false, false) => Instr::Retry { clause },
                (false, true) => Instr::Trust { clause },
            });
        }
    }

    fn switch(&mut self, argument: usize, node: &Node) {
        let term = Reg::new(argument);
        let list = self.child(node, Fact::Key(argument, Some(Key::LIST)));
        // The step of a list recursion, the hottest path of all, takes one instruction.
        if let [only] = list.candidates[..]
            && let Instr::GetListFreshFresh { term: matched, head, tail } = self.bodies[only][0]
            && matched == term
        {
            let target = self.code.jump_to(self.entries[only][1]);
            self.code.push(Instr::IfList { term, head, tail, target });
        }
        let if_list = self.jump(list);
        let unbound = Fact::Holds(Guard::Kind(Place::Argument(argument), Kinds::VAR));
        let if_var = self.jump(self.child(node, unbound));
        let default = self.jump(self.child(node, Fact::Key(argument, None)));

        let mut keys = self.keys(node, argument);
        keys.shift_remove(&Key::LIST);
        let is_linear = keys.len() <= MAX_LINEAR_CASES;
        let size = if is_linear { 1 } else { (2 * keys.len()).next_power_of_two() };
        // Open addressing that never wraps round: a run of cases may pass the end of the table.
        let mut table: Vec<Option<Instr>> = vec![None; size + keys.len()];
        for key in keys {
            let target = self.jump(self.child(node, Fact::Key(argument, Some(key))));
            if let Some(free) = table[key.spread() % size..].iter_mut().find(|case| case.is_none())
            {
                *free = Some(Instr::Case { target, key });
            }
        }
        table
            .truncate(size.max(table.iter().rposition(Option::is_some).map_or(0, |last| last + 2)));
        self.code.push(Instr::Switch { term, mask: size as u32 - 1, if_var, if_list });
        let default = Instr::Default { target: default };
        self.code.extend(table.into_iter().map(|case| case.unwrap_or(default.clone())));
    }
}

/// The questions that could refute a guard or prove it.
fn questions_about(guard: Guard) -> [Guard; 2] {
    match guard {
        Guard::Kind(place, kinds) => [guard, Guard::Kind(place, kinds | Kinds::VAR)],
        Guard::Order(left, right, orders) => {
            [orders, !orders].map(|orders| Guard::Order(left, right, orders & Orders::OF_INTEGERS))
        }
    }
}
