//! OxiDD's BDDs with and without complement edges, and its ZDDs.

use crate::memory::exit_on_panic;
use crate::plugin::{Call, Copier, Package, Refusal, Setup, Target, WorkFunction};
use oxidd::util::{AllocResult, OutOfMemory};
use oxidd::{
    BooleanFunction, BooleanFunctionQuant, BooleanOperator, Function, FunctionSubst, HasWorkers,
    Manager, ManagerRef, Subst, WorkerPool,
};
use std::collections::HashMap;

impl From<OutOfMemory> for Refusal {
    fn from(_: OutOfMemory) -> Self {
        Refusal::OutOfMemory
    }
}

type Outcome<F> = Result<F, Refusal>;

struct Oxidd<F: Function> {
    manager: F::ManagerRef,
    /// The calls that only some kinds have.
    further: fn(&mut Self, Call, &[&F], &[u32]) -> Outcome<F>,
    /// Sets and renamings are made once, as a program written for the package would.
    sets: HashMap<Vec<u32>, F>,
    renamings: HashMap<Vec<u32>, Subst<F>>,
}

impl<F: BooleanFunction> Oxidd<F> {
    fn constant(&self, value: bool) -> F {
        let constant = |m: &F::Manager<'_>| if value { F::t(m) } else { F::f(m) };
        self.manager.with_manager_shared(constant)
    }

    fn variable(&self, index: u32) -> AllocResult<F> {
        self.manager.with_manager_shared(|m| F::var(m, index))
    }

    fn cube(&self, literals: impl DoubleEndedIterator<Item = [u32; 2]>) -> AllocResult<F> {
        literals.rev().try_fold(self.constant(true), |cube, [index, value]| match value {
            0 => self.variable(index)?.imp_strict(&cube),
            _ => self.variable(index)?.and(&cube),
        })
    }

    fn no_further_calls(&mut self, _: Call, _: &[&F], _: &[u32]) -> Outcome<F> {
        Err(Refusal::NoSuchCall)
    }
}

impl<F: BooleanFunctionQuant + FunctionSubst> Oxidd<F> {
    fn set(&mut self, variables: &[u32]) -> AllocResult<&F> {
        if !self.sets.contains_key(variables) {
            let cube = self.cube(variables.iter().map(|&index| [index, 1]))?;
            self.sets.insert(variables.to_vec(), cube);
        }
        Ok(&self.sets[variables])
    }

    fn renaming(&mut self, pairs: &[u32]) -> AllocResult<&Subst<F>> {
        if !self.renamings.contains_key(pairs) {
            let old = pairs.chunks(2).map(|pair| pair[0]).collect();
            let new = pairs.chunks(2).map(|pair| self.variable(pair[1]));
            let renaming = Subst::new(old, new.collect::<AllocResult<_>>()?);
            self.renamings.insert(pairs.to_vec(), renaming);
        }
        Ok(&self.renamings[pairs])
    }

    fn calls_of_bdds(&mut self, call: Call, f: &[&F], numbers: &[u32]) -> Outcome<F> {
        Ok(match call {
            Call::Exists => f[0].exists(self.set(numbers)?),
            Call::Forall => f[0].forall(self.set(numbers)?),
            Call::AndExists => f[0].apply_exists(BooleanOperator::And, f[1], self.set(numbers)?),
            Call::Rename => f[0].substitute(self.renaming(numbers)?),
            Call::Compose => {
                let images: Vec<F> = f[1..].iter().map(|&g| g.clone()).collect();
                f[0].substitute(&Subst::new(numbers, images))
            }
            _ => return Err(Refusal::NoSuchCall),
        }?)
    }
}

impl<F: BooleanFunction> Package for Oxidd<F>
where
    for<'id> <F::Manager<'id> as Manager>::InnerNode: oxidd::HasLevel,
{
    type Function = F;

    fn call(&mut self, call: Call, f: &[&F], numbers: &[u32]) -> Outcome<F> {
        Ok(match call {
            Call::Constant => Ok(self.constant(numbers[0] == 1)),
            Call::Variable => self.variable(numbers[0]),
            Call::Negate => f[0].not(),
            Call::Conjoin => f[0].and(f[1]),
            Call::Disjoin => f[0].or(f[1]),
            Call::ExclusiveOr => f[0].xor(f[1]),
            Call::Difference => f[1].imp_strict(f[0]),
            Call::Ite => f[0].ite(f[1], f[2]),
            Call::Cofactor => f[0].restrict(&self.cube(numbers.chunks(2).map(|l| [l[0], l[1]]))?),
            _ => return (self.further)(self, call, f, numbers),
        }?)
    }

    fn copy(&self, functions: &[&F], copier: &mut Copier) -> Vec<u32> {
        let target = |f: &F| {
            let (level, is_complemented) = f.with_manager_shared(|m, edge| {
                (m.get_node(edge).level(), edge.tag() != Default::default())
            });
            match f.cofactors() {
                None => Target::Leaf(f.satisfiable()),
                Some(_) if is_complemented => Target::Complement(f.not().expect("a tag to change")),
                Some((hi, lo)) => Target::Node { level, lo, hi },
            }
        };
        let mut seen = HashMap::new();
        let copy = |&f: &&F| copier.copy(f.clone(), &target, &mut seen);
        functions.iter().map(copy).collect()
    }
}

/// Its table cannot grow and costs only what is used, so it gets all the room that there is. It
/// then collects only when that is nearly full, which measured faster than collecting sooner.
#[unsafe(no_mangle)]
pub extern "C" fn chaindd_peer_oxidd(setup: &Setup, work: WorkFunction, context: usize) {
    const BYTES_PER_NODE: u64 = 40;
    let table = (setup.memory / BYTES_PER_NODE).clamp(1 << 16, 1 << 28) as usize;
    let cache = match setup.cache {
        0 => 1 << 19,
        entries => (4 * entries as usize).next_power_of_two(),
    };
    // Each thread reserves 1 GiB of addresses for its stack, which `ulimit -v` may not allow.
    let stack = (setup.memory / 8 / u64::from(setup.threads)).min(1 << 30);
    // SAFETY: the row's process has no other thread yet.
    unsafe { std::env::set_var("OXIDD_STACK_SIZE", stack.to_string()) };
    let settings = format!("table {table} cache {cache}");
    let variables = setup.variables;
    macro_rules! serve {
        ($module:ident :: $function:ident, $further:ident) => {{
            let manager =
                exit_on_panic(|| oxidd::$module::new_manager(table, cache, setup.threads));
            manager.with_manager_exclusive(|m| m.add_vars(variables));
            let mut package = Oxidd::<oxidd::$module::$function> {
                manager: manager.clone(),
                further: Oxidd::$further,
                sets: HashMap::new(),
                renamings: HashMap::new(),
            };
            // Inside its pool and its lock, a call has to enter neither.
            manager.workers().install(|| {
                manager.with_manager_shared(|_| package.serve(&settings, work, context));
            });
            std::mem::forget((package, manager)); // The process ends next.
        }};
    }
    match setup.kind() {
        b"bdd" => serve!(bdd::BDDFunction, calls_of_bdds),
        b"bdd-ce" => serve!(bcdd::BCDDFunction, calls_of_bdds),
        _ => serve!(zbdd::ZBDDFunction, no_further_calls),
    }
}
