//! The learner and the inspector, on tasks written here.

mod advice;
mod brute_force;
mod budget;
mod constraints;
mod detours;
mod features;
mod generators;
mod guide;
mod higher_order;
mod homework;
mod inference;
mod inspect;
mod inspect_values;
mod invariance;
mod oracle;
mod orders;
mod papers;
mod prunings;
mod random_task;
mod rivals;
mod support;
mod tabling;
mod values;
mod verdicts;
mod watching;
mod world;
