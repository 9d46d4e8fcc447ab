//! The types of `harness/src/packages/plugin.hpp`, and a safe trait behind them.

use std::collections::HashMap;
use std::ffi::{CStr, CString, c_char, c_void};
use std::hash::Hash;
use std::slice;

#[repr(C)]
pub struct Setup {
    kind: *const c_char,
    form: *const c_char,
    pub memory: u64,
    pub table: u64,
    pub cache: u64,
    pub program_length: u64,
    pub variables: u32,
    pub threads: u32,
    reorder: u8,
}

impl Setup {
    pub fn kind(&self) -> &[u8] {
        // SAFETY: the program passes C strings that outlive the setup.
        unsafe { CStr::from_ptr(self.kind) }.to_bytes()
    }

    pub fn form(&self) -> &[u8] {
        // SAFETY: as above.
        unsafe { CStr::from_ptr(self.form) }.to_bytes()
    }
}

#[expect(dead_code, reason = "only the program makes these")]
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Call {
    Constant,
    Variable,
    Negate,
    Conjoin,
    Disjoin,
    ExclusiveOr,
    Difference,
    Ite,
    Cofactor,
    Exists,
    Forall,
    AndExists,
    Rename,
    Compose,
    Constrain,
    Simplify,
}

/// The answers other than 0, which is "done".
#[repr(u8)]
pub enum Refusal {
    NoSuchCall = 1,
    OutOfMemory = 2,
}

type AddNode = extern "C" fn(*mut c_void, u32, u32, u32) -> u32;
type CallFunction<P, F> =
    unsafe extern "C" fn(&mut P, Call, *const &F, usize, *const u32, usize, &mut *mut F) -> u8;
type CopyFunction<P, F> =
    unsafe extern "C" fn(&P, *const &F, usize, AddNode, *mut c_void, *mut u32);

#[repr(C)]
struct Session<'a, P: Package> {
    state: &'a mut P,
    settings: *const c_char,
    call: CallFunction<P, P::Function>,
    release: extern "C" fn(&P, Box<P::Function>),
    copy: CopyFunction<P, P::Function>,
    sift: *const c_void,
    variable_at: *const c_void,
}

pub type WorkFunction = extern "C" fn(*const c_void, usize);

/// Hands the nodes of a package to the program. Equal nodes are added once, since some packages
/// keep a copy for each function.
pub struct Copier {
    add: AddNode,
    context: *mut c_void,
    codes: HashMap<[u32; 3], u32>,
}

/// What an edge of a package points at.
pub enum Target<N> {
    Leaf(bool),
    Complement(N),
    Node { level: u32, lo: N, hi: N },
}

impl Copier {
    /// `seen` has the codes of the edges that were copied before.
    pub fn copy<N: Eq + Hash>(
        &mut self,
        edge: N,
        target: &impl Fn(&N) -> Target<N>,
        seen: &mut HashMap<N, u32>,
    ) -> u32 {
        if let Some(&code) = seen.get(&edge) {
            return code;
        }
        let code = match target(&edge) {
            Target::Leaf(value) => u32::from(value),
            Target::Complement(plain) => self.copy(plain, target, seen) + 1,
            Target::Node { level, lo, hi } => {
                let (lo, hi) = (self.copy(lo, target, seen), self.copy(hi, target, seen));
                let entry = self.codes.entry([level, lo, hi]);
                *entry.or_insert_with(|| (self.add)(self.context, level, lo, hi))
            }
        };
        seen.insert(edge, code);
        code
    }
}

pub trait Package: Sized {
    type Function;

    fn call(
        &mut self,
        call: Call,
        functions: &[&Self::Function],
        numbers: &[u32],
    ) -> Result<Self::Function, Refusal>;

    /// The code of each function's edge.
    fn copy(&self, functions: &[&Self::Function], copier: &mut Copier) -> Vec<u32>;

    fn serve(&mut self, settings: &str, work: WorkFunction, context: usize) {
        let settings = CString::new(settings).unwrap_or_default();
        let session = Session {
            state: self,
            settings: settings.as_ptr(),
            call: call::<Self>,
            release: release::<Self>,
            copy: copy::<Self>,
            sift: std::ptr::null(),
            variable_at: std::ptr::null(),
        };
        work((&raw const session).cast(), context);
    }
}

/// An empty span of C++ may have a null pointer, which a slice must not.
unsafe fn items<'a, T>(first: *const T, count: usize) -> &'a [T] {
    if count == 0 {
        return &[];
    }
    // SAFETY: the program passes that many items.
    unsafe { slice::from_raw_parts(first, count) }
}

unsafe extern "C" fn call<P: Package>(
    package: &mut P,
    call: Call,
    functions: *const &P::Function,
    function_count: usize,
    numbers: *const u32,
    number_count: usize,
    result: &mut *mut P::Function,
) -> u8 {
    // SAFETY: a handle is a box that this function made and that is not yet released.
    let (functions, numbers) =
        unsafe { (items(functions, function_count), items(numbers, number_count)) };
    match package.call(call, functions, numbers) {
        Ok(function) => {
            *result = Box::into_raw(Box::new(function));
            0
        }
        Err(refusal) => refusal as u8,
    }
}

extern "C" fn release<P: Package>(_package: &P, _function: Box<P::Function>) {}

unsafe extern "C" fn copy<P: Package>(
    package: &P,
    functions: *const &P::Function,
    count: usize,
    add: AddNode,
    context: *mut c_void,
    edges: *mut u32,
) {
    let codes = HashMap::new();
    let mut copier = Copier { add, context, codes };
    // SAFETY: as in `call`, and `edges` has room for one code per function.
    let copied = package.copy(unsafe { items(functions, count) }, &mut copier);
    for (index, code) in copied.into_iter().enumerate() {
        unsafe { edges.add(index).write(code) };
    }
}
