//! ruddy's two engines. In the split one each function owns an array of nodes, and in the shared
//! one a manager holds the nodes of all.

use crate::plugin::{Call, Copier, Package, Refusal, Setup, Target, WorkFunction};
use ruddy::boolean_operators::{And, BooleanOperator};
use ruddy::{NodeId, NodeIdAny, VariableId, shared, split};
use std::collections::HashMap;

#[derive(Clone, Copy)]
struct AndNot;

impl BooleanOperator for AndNot {
    fn for_split<F: NodeIdAny, G: NodeIdAny, R: NodeIdAny>(self) -> impl Fn(F, G) -> R {
        |f, g| match () {
            () if f.is_zero() || g.is_one() => R::zero(),
            () if f.is_one() && g.is_zero() => R::one(),
            () => R::undefined(),
        }
    }

    fn for_shared<F: NodeIdAny>(self) -> impl Fn(F, F) -> F {
        |f, g| match () {
            () if f.is_zero() || g.is_one() || f == g => F::zero(),
            () if g.is_zero() => f,
            () => F::undefined(),
        }
    }
}

fn variables(numbers: &[u32]) -> Vec<VariableId> {
    numbers.iter().map(|&index| index.into()).collect()
}

struct Split;

impl Package for Split {
    type Function = split::Bdd;

    fn call(&mut self, call: Call, f: &[&split::Bdd], n: &[u32]) -> Result<split::Bdd, Refusal> {
        Ok(match call {
            Call::Constant if n[0] == 1 => split::Bdd::new_true(),
            Call::Constant => split::Bdd::new_false(),
            Call::Variable => split::Bdd::new_literal(n[0].into(), true),
            Call::Negate => f[0].not(),
            Call::Conjoin => f[0].and(f[1]),
            Call::Disjoin => f[0].or(f[1]),
            Call::ExclusiveOr => f[0].xor(f[1]),
            Call::Difference => f[0].apply(f[1], AndNot),
            Call::Exists => f[0].exists(&variables(n)),
            Call::Forall => f[0].for_all(&variables(n)),
            Call::AndExists => f[0].binary_op_with_exists(f[1], And, &variables(n)),
            _ => return Err(Refusal::NoSuchCall),
        })
    }

    fn copy(&self, functions: &[&split::Bdd], copier: &mut Copier) -> Vec<u32> {
        let leaves = [split::Bdd::new_false().root(), split::Bdd::new_true().root()];
        let copy = |f: &&split::Bdd| {
            let target = |&node: &NodeId| {
                if leaves.contains(&node) {
                    return Target::Leaf(node == leaves[1]);
                }
                let (level, (lo, hi)) = (u64::from(f.get_variable(node)) as u32, f.get_links(node));
                Target::Node { level, lo, hi }
            };
            copier.copy(f.root(), &target, &mut HashMap::new())
        };
        functions.iter().map(copy).collect()
    }
}

impl Package for shared::BddManager {
    type Function = shared::Bdd;

    fn call(&mut self, call: Call, f: &[&shared::Bdd], n: &[u32]) -> Result<shared::Bdd, Refusal> {
        Ok(match call {
            Call::Constant if n[0] == 1 => self.new_bdd_true(),
            Call::Constant => self.new_bdd_false(),
            Call::Variable => self.new_bdd_literal(n[0].into(), true),
            Call::Negate => self.not(f[0]),
            Call::Conjoin => self.and(f[0], f[1]),
            Call::Disjoin => self.or(f[0], f[1]),
            Call::ExclusiveOr => self.xor(f[0], f[1]),
            Call::Difference => self.apply(f[0], f[1], AndNot),
            Call::Exists => self.exists(f[0], &variables(n)),
            Call::Forall => self.for_all(f[0], &variables(n)),
            Call::AndExists => self.binary_op_with_exists(f[0], f[1], And, &variables(n)),
            _ => return Err(Refusal::NoSuchCall),
        })
    }

    /// The manager shows its nodes only as DOT. Apart from the root's line and the leaves', that
    /// has the numbers "node variable node lo node hi" for each node.
    fn copy(&self, functions: &[&shared::Bdd], copier: &mut Copier) -> Vec<u32> {
        let mut seen = HashMap::new();
        let copy = |f: &&shared::Bdd| {
            let dot = self.bdd_to_dot_string(f);
            let lines = dot.lines().filter(|l| l.contains("->") || l.contains("circle"));
            let words = lines.flat_map(|line| line.split(|c: char| !c.is_ascii_digit()));
            let numbers: Vec<u32> = words.filter_map(|word| word.parse().ok()).collect();
            let nodes: HashMap<u32, &[u32]> = numbers[1..].chunks(6).map(|n| (n[0], n)).collect();
            let target = |node: &u32| match nodes.get(node) {
                Some(&&[_, level, _, lo, _, hi]) if *node > 1 => Target::Node { level, lo, hi },
                _ => Target::Leaf(*node == 1),
            };
            copier.copy(numbers[0], &target, &mut seen)
        };
        functions.iter().map(copy).collect()
    }
}

/// The split engine is the faster on a few large operations. It copies its operands in each, so a
/// long program that adds to one large diagram needs the shared engine.
#[unsafe(no_mangle)]
pub extern "C" fn chaindd_peer_ruddy(setup: &Setup, work: WorkFunction, context: usize) {
    const LONG_PROGRAM: u64 = 20_000;
    if setup.form() == b"shared" || (setup.form().is_empty() && setup.program_length > LONG_PROGRAM)
    {
        shared::BddManager::new().serve("form shared", work, context);
    } else {
        Split.serve("form split", work, context);
    }
}
