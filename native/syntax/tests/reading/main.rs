//! Reading beams, from their bytes to the IR.

#[path = "../support"]
mod support {
    pub mod compile;
    pub mod encode;
    pub mod files;
    pub mod fuzz;
    pub mod print;
}

mod bodies;
mod damage;
mod interfaces;
mod locators;
mod terms;
