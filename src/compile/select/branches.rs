//! The instructions that ask a decision tree's questions.

use super::demands::{Path, Place};
use super::knowledge::Fact;
use super::questions::{Keys, Question};
use super::{Node, Part, Tree};
use crate::compile::{Instr, Jump, Kinds, Orders, Reg};
use crate::store::{Cell, Key};

/// A switch with this few cases searches them in order, which is faster than hashing.
const MAX_LINEAR_CASES: usize = 5;
/// Among this few symbols, a list cell is looked for first.
const MAX_LIST_CASES: usize = 3;

pub struct Switch {
    path: Path,
    keys: Keys,
    /// The clauses that may apply to a symbol that they do not ask for.
    others: Vec<usize>,
    default: Jump,
}

impl Switch {
    /// Takes out the case for `key`, if there is one. Judging only the clauses that may apply keeps a
    /// large table from taking quadratic time.
    fn take<'a>(&mut self, key: Key, node: &Node<'a>) -> Option<Node<'a>> {
        let mut clauses = self.keys.swap_remove(&key)?;
        clauses.extend(&self.others);
        clauses.sort_unstable();
        clauses.dedup();
        let inquiry = node.inquiry.among(&clauses, Fact::Key(self.path, Some(key)));
        Some(Node { inquiry, fetched: node.fetched.clone() })
    }
}

impl<'a> Tree<'a> {
    /// Gives the node for the answer that falls through, if one does. The other answers jump.
    pub(super) fn ask(&mut self, question: Question, mut node: Node<'a>) -> Option<Node<'a>> {
        node.inquiry.asked.push(question);
        Some(match question {
            Question::Symbol(path) => {
                self.fetch(path, &mut node);
                let (keys, other) = (node.inquiry.keys(path), node.after(Fact::Key(path, None)));
                let may_change = node.inquiry.may_change(path, &other.inquiry.candidates);
                let widest = if may_change { &node } else { &other };
                let (others, default) = (widest.inquiry.candidates.clone(), self.jump(other));
                let mut switch = Switch { path, keys, others, default };
                let is_small = switch.keys.len() <= MAX_LIST_CASES;
                let Some(list) = is_small.then(|| switch.take(Key::LIST, &node)).flatten() else {
                    self.switch(switch, node);
                    return None;
                };
                self.if_list(switch, node, list)
            }
            Question::Kind(path, accept) => {
                let term = self.fetch(path, &mut node);
                let otherwise = self.jump(node.after(Fact::Kind(path, !accept)));
                self.code.push(Instr::TestKind { accept, term, otherwise });
                node.after(Fact::Kind(path, accept))
            }
            Question::Order(one, other, accept) => self.if_ordered(one, other, accept, node),
            Question::Same(one, other) => {
                let (left, right) = (self.fetch(one, &mut node), self.fetch(other, &mut node));
                let if_same = self.jump(node.after(Fact::Same(one, other, true)));
                let if_unknown = self.jump(node.clone());
                self.code.push(Instr::IfApart { left, right, if_same, if_unknown });
                node.after(Fact::Same(one, other, false))
            }
        })
    }

    /// The register that holds a part of the call.
    fn fetch(&mut self, path: Path, node: &mut Node<'_>) -> Reg {
        let Some((parent, index)) = path.parent() else { return Reg::new(path.root()) };
        if let Some(&(_, reg)) = node.fetched.iter().find(|(field, _)| *field == path) {
            return reg;
        }
        let (term, to) = (self.fetch(parent, node), self.spare(path, node));
        self.code.push(Instr::Peek { to, term, index });
        to
    }

    fn spare(&self, path: Path, node: &mut Node<'_>) -> Reg {
        let reg = Reg::new(self.first_spare + node.fetched.len());
        node.fetched.push((path, reg));
        reg
    }

    fn if_ordered(
        &mut self,
        one: Path,
        other: Place,
        accept: Orders,
        mut node: Node<'a>,
    ) -> Node<'a> {
        let left = self.fetch(one, &mut node);
        let right = match other {
            Place::Part(other) => self.fetch(other, &mut node),
            Place::Constant(_) => Reg::SCRATCH,
        };
        let after = |orders| node.after(Fact::Order(one, other, orders & Orders::OF_INTEGERS));
        let otherwise = self.jump(after(!accept));
        let are_integers = node.inquiry.knowledge.orders(one, other).is_some();
        let if_unknown = if are_integers { otherwise } else { self.jump(node.clone()) };
        self.code.push(match other.short_integer() {
            Some(right) => Instr::IfOrderedConstant { accept, left, right, otherwise, if_unknown },
            None => Instr::IfOrdered { accept, left, right, otherwise, if_unknown },
        });
        after(accept)
    }

    /// The step of a list recursion, the hottest path of all, takes one instruction.
    fn if_list(&mut self, mut switch: Switch, mut node: Node<'a>, mut list: Node<'a>) -> Node<'a> {
        let path = switch.path;
        let term = self.fetch(path, &mut node);
        let if_nil = self.case(&mut switch, Key::constant(Cell::NIL), &node);
        // With nothing more to ask, the clause names the fields itself, and `fuse` joins the two.
        let asks_more = list.inquiry.question(self.budget).is_some();
        let [head, tail] = [0, 1].map(|index| {
            let field = path.field(index).filter(|_| asks_more);
            field.map_or(Reg::SCRATCH, |field| self.spare(field, &mut list))
        });
        let rest = self.put_off(Part::Switch(switch, node));
        let otherwise = self.code.jump_to(rest);
        self.code.push(Instr::IfList { term, head, tail, if_nil, otherwise });
        list
    }

    /// Takes one key out of a switch, and gives the place that it goes to.
    fn case(&mut self, switch: &mut Switch, key: Key, node: &Node<'a>) -> Jump {
        switch.take(key, node).map_or(switch.default, |case| self.jump(case))
    }

    pub(super) fn switch(&mut self, mut switch: Switch, mut node: Node<'a>) {
        let if_list = self.case(&mut switch, Key::LIST, &node);
        let (path, keys) = (switch.path, Vec::from_iter(switch.keys.keys().copied()));
        let is_linear = keys.len() <= MAX_LINEAR_CASES;
        let size = if is_linear { 1 } else { (2 * keys.len()).next_power_of_two() };
        // Open addressing that never wraps round: a run of cases may pass the end of the table.
        let mut table: Vec<Option<Instr>> = vec![None; size + keys.len()];
        for key in keys {
            let target = self.case(&mut switch, key, &node);
            if let Some(free) = table[key.spread() % size..].iter_mut().find(|case| case.is_none())
            {
                *free = Some(Instr::Case { target, key });
            }
        }
        table
            .truncate(size.max(table.iter().rposition(Option::is_some).map_or(0, |last| last + 2)));
        let if_var = self.jump(node.after(Fact::Kind(path, Kinds::VAR)));
        let term = self.fetch(path, &mut node);
        self.code.push(Instr::Switch { term, mask: size as u32 - 1, if_var, if_list });
        let default = Instr::Default { target: switch.default };
        self.code.extend(table.into_iter().map(|case| case.unwrap_or(default.clone())));
    }
}
