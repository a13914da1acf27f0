//! The learner and the inspector, on tasks written here.

mod brute_force;
mod budget;
mod constraints;
mod features;
mod generators;
mod higher_order;
mod inspect;
mod inspect_values;
mod invariance;
mod oracle;
mod orders;
mod papers;
mod prunings;
mod random_task;
mod support;
mod tabling;
mod values;
mod verdicts;
mod watching;
mod world;
