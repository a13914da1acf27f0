//! Solves for a driver on the caller's own thread, so a model and its reply cost no hand-over.

use std::cell::{Cell, RefCell};
use std::collections::hash_map::Entry;
use std::ffi::c_void;
use std::ptr::{null, null_mut};

use clingo_sys::*;
use refute_logic::asp::{AspError, Driver, Nogood, Reply, SolverLiteral};
use rustc_hash::FxHashMap;

use crate::control::Control;

/// How many rounds of propagation pass between two polls of the driver.
const POLL_EVERY: u32 = 256;

pub struct Search<'a> {
    control: Control,
    driver: RefCell<&'a mut dyn Driver>,
    rounds: Cell<u32>,
    texts: RefCell<FxHashMap<clingo_symbol_t, String>>,
}

/// Closes a solve call, also when the driver panics.
struct Handle(*mut clingo_solve_handle_t);

impl Drop for Handle {
    fn drop(&mut self) {
        if !self.0.is_null() {
            unsafe { clingo_solve_handle_close(self.0) };
        }
    }
}

impl<'a> Search<'a> {
    pub fn new(control: Control, driver: &'a mut dyn Driver) -> Self {
        Self { control, driver: driver.into(), rounds: 0.into(), texts: RefCell::default() }
    }

    pub fn run(&self) -> Result<(), AspError> {
        // A propagator that propagates nothing is the one way to be called during a long search.
        let poller = clingo_propagator_t {
            init: Some(ask_for_every_round),
            propagate: None,
            undo: None,
            check: Some(poll),
            decide: None,
        };
        let this = std::ptr::from_ref(self).cast_mut().cast();
        let raw = self.control.raw;
        self.control
            .call(|| unsafe { clingo_control_register_propagator(raw, &poller, this, false) })?;
        loop {
            let Some(solve) = self.driver.borrow_mut().next_solve() else { return Ok(()) };
            self.control.forbid(&solve.nogoods)?;
            let exhausted = self.solve(&solve.assumptions)?;
            self.driver.borrow_mut().solved(exhausted);
        }
    }

    /// True when the search ran to its end.
    fn solve(&self, assumptions: &[SolverLiteral]) -> Result<bool, AspError> {
        let (control, mode) = (&self.control, clingo_solve_mode_e_clingo_solve_mode_yield);
        let (literals, count) = (assumptions.as_ptr(), assumptions.len());
        let mut handle = Handle(null_mut());
        control.call(|| unsafe {
            clingo_control_solve(
                control.raw,
                mode,
                literals,
                count,
                None,
                null_mut(),
                &mut handle.0,
            )
        })?;
        loop {
            let mut model = null();
            control.check(unsafe {
                clingo_solve_handle_resume(handle.0)
                    && clingo_solve_handle_model(handle.0, &mut model)
            })?;
            if model.is_null() {
                break;
            }
            match self.offer(model)? {
                Reply::Continue(nogoods) => self.add(model, nogoods)?,
                Reply::Stop => return Ok(false),
            }
        }
        let mut result = 0;
        control.call(|| unsafe { clingo_solve_handle_get(handle.0, &mut result) })?;
        let has = |flag| result & flag != 0;
        Ok(has(clingo_solve_result_e_clingo_solve_result_exhausted)
            && !has(clingo_solve_result_e_clingo_solve_result_interrupted))
    }

    fn offer(&self, model: *const clingo_model_t) -> Result<Reply, AspError> {
        let (shown, mut size) = (clingo_show_type_e_clingo_show_type_shown, 0);
        self.control.call(|| unsafe { clingo_model_symbols_size(model, shown, &mut size) })?;
        let mut symbols = vec![0; size];
        self.control
            .call(|| unsafe { clingo_model_symbols(model, shown, symbols.as_mut_ptr(), size) })?;
        let mut texts = self.texts.borrow_mut();
        for &symbol in &symbols {
            if let Entry::Vacant(entry) = texts.entry(symbol) {
                entry.insert(self.control.text_of(symbol)?);
            }
        }
        let shown: Vec<&str> = symbols.iter().map(|symbol| texts[symbol].as_str()).collect();
        Ok(self.driver.borrow_mut().model(&shown))
    }

    fn add(&self, model: *const clingo_model_t, nogoods: Vec<Nogood>) -> Result<(), AspError> {
        let mut solver = null_mut();
        self.control.call(|| unsafe { clingo_model_context(model, &mut solver) })?;
        for mut clause in nogoods {
            clause.iter_mut().for_each(|literal| *literal = -*literal);
            self.control.call(|| unsafe {
                clingo_solve_control_add_clause(solver, clause.as_ptr(), clause.len())
            })?;
        }
        Ok(())
    }
}

unsafe extern "C" fn ask_for_every_round(
    init: *mut clingo_propagate_init_t,
    _: *mut c_void,
) -> bool {
    let mode = clingo_propagator_check_mode_e_clingo_propagator_check_mode_fixpoint;
    unsafe { clingo_propagate_init_set_check_mode(init, mode as _) };
    true
}

unsafe extern "C" fn poll(_: *mut clingo_propagate_control_t, search: *mut c_void) -> bool {
    // Only `Search::solve` propagates, and it holds no borrow of the driver meanwhile.
    let search = unsafe { &*search.cast::<Search>() };
    search.rounds.set((search.rounds.get() + 1) % POLL_EVERY);
    if search.rounds.get() == 0 && search.driver.borrow_mut().interrupted() {
        unsafe { clingo_control_interrupt(search.control.raw) };
    }
    true
}
