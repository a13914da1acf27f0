//! Owns one `clingo_control_t` and what it logs: everything up to the search.
//!
//! Every unsafe call in this crate passes the live control, a handle that it has just returned,
//! or a pointer to a local that outlives the call.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_void};
use std::ptr::{null, null_mut};

use clingo_sys::*;
use parking_lot::ReentrantMutex;
use refute_logic::asp::{AspError, Nogood, SolverLiteral};

const MESSAGE_LIMIT: u32 = 100;

/// clingo has one table of symbols for the process, and reads a new entry after it has unlocked the
/// table. Another thread may have moved the entry by then, so only one at a time may make symbols.
static SYMBOLS: ReentrantMutex<()> = ReentrantMutex::new(());

type Log = RefCell<String>;

pub struct Control {
    pub raw: *mut clingo_control_t,
    /// Boxed, as clingo keeps its address.
    log: Box<Log>,
}

impl Control {
    pub fn new(options: &[&str]) -> Result<Self, AspError> {
        let options = ["--models=0", "--warn=none"].iter().chain(options);
        let options = options.map(|option| c_string(option)).collect::<Result<Vec<_>, _>>()?;
        let pointers: Vec<_> = options.iter().map(|option| option.as_ptr()).collect();
        let mut control = Self { raw: null_mut(), log: Box::default() };
        let log = (&raw const *control.log).cast_mut().cast();
        let (arguments, count) = (pointers.as_ptr(), pointers.len());
        let mut raw = null_mut();
        control.call(|| unsafe {
            clingo_control_new(arguments, count, Some(record), log, MESSAGE_LIMIT, &mut raw)
        })?;
        control.raw = raw;
        Ok(control)
    }

    /// Makes C calls that may create symbols, which is any but the search itself.
    pub fn call(&self, calls: impl FnOnce() -> bool) -> Result<(), AspError> {
        let _turn = SYMBOLS.lock();
        self.check(calls())
    }

    /// Turns the result of a C call into the messages logged so far.
    pub fn check(&self, succeeded: bool) -> Result<(), AspError> {
        if succeeded {
            return Ok(());
        }
        let (logged, summary) = (self.log.take(), unsafe { clingo_error_message() });
        Err(AspError(if logged.is_empty() && !summary.is_null() {
            unsafe { CStr::from_ptr(summary) }.to_string_lossy().into()
        } else {
            logged
        }))
    }

    pub fn ground(&self, program: &str) -> Result<(), AspError> {
        let (name, program) = (c"base".as_ptr(), c_string(program)?);
        self.call(|| unsafe { clingo_control_add(self.raw, name, null(), 0, program.as_ptr()) })?;
        let part = clingo_part_t { name, params: null(), size: 0 };
        self.call(|| unsafe { clingo_control_ground(self.raw, &part, 1, None, null_mut()) })
    }

    /// Visits the ground atoms of a signature that some rule can derive.
    pub fn each_atom(
        &self,
        name: &str,
        arity: u32,
        mut visit: impl FnMut(&str, SolverLiteral),
    ) -> Result<(), AspError> {
        let name = c_string(name)?;
        let (mut atoms, mut signature, mut at) = (null(), 0, 0);
        self.call(|| unsafe {
            clingo_control_symbolic_atoms(self.raw, &mut atoms)
                && clingo_signature_create(name.as_ptr(), arity, true, &mut signature)
                && clingo_symbolic_atoms_begin(atoms, &signature, &mut at)
        })?;
        loop {
            let (mut valid, mut symbol, mut literal) = (false, 0, 0);
            self.call(|| unsafe { clingo_symbolic_atoms_is_valid(atoms, at, &mut valid) })?;
            if !valid {
                return Ok(());
            }
            self.call(|| unsafe {
                clingo_symbolic_atoms_symbol(atoms, at, &mut symbol)
                    && clingo_symbolic_atoms_literal(atoms, at, &mut literal)
                    && clingo_symbolic_atoms_next(atoms, at, &mut at)
            })?;
            if literal != 0 {
                visit(&self.text_of(symbol)?, literal);
            }
        }
    }

    /// Adds each nogood to the program as a constraint.
    pub fn forbid(&self, nogoods: &[Nogood]) -> Result<(), AspError> {
        if nogoods.is_empty() {
            return Ok(());
        }
        let mut backend = null_mut();
        self.call(|| unsafe {
            clingo_control_backend(self.raw, &mut backend)
                && clingo_backend_begin(backend)
                && nogoods.iter().all(|body| {
                    clingo_backend_rule(backend, false, null(), 0, body.as_ptr(), body.len())
                })
                && clingo_backend_end(backend)
        })
    }

    pub fn text_of(&self, symbol: clingo_symbol_t) -> Result<String, AspError> {
        let mut size = 0;
        self.call(|| unsafe { clingo_symbol_to_string_size(symbol, &mut size) })?;
        let mut bytes = vec![0u8; size];
        self.call(|| unsafe { clingo_symbol_to_string(symbol, bytes.as_mut_ptr().cast(), size) })?;
        bytes.pop();
        Ok(String::from_utf8_lossy(&bytes).into())
    }
}

impl Drop for Control {
    fn drop(&mut self) {
        if !self.raw.is_null() {
            unsafe { clingo_control_free(self.raw) }
        }
    }
}

unsafe extern "C" fn record(_code: clingo_warning_t, message: *const c_char, log: *mut c_void) {
    let (message, log) = unsafe { (CStr::from_ptr(message), &*log.cast::<Log>()) };
    log.borrow_mut().extend([message.to_string_lossy().trim_end(), "\n"]);
}

fn c_string(text: &str) -> Result<CString, AspError> {
    CString::new(text).map_err(|_| AspError("The program contains a NUL character.".into()))
}
