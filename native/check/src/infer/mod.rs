//! Says what each expression is, where each alternative of a value comes from, and what each place
//! asks of it. It reports all that to the rules through `observe`, and learns only whether they object.

mod builtins;
mod call;
mod closure_table;
mod explore;
mod expr;
mod extent;
mod flow;
mod follow;
mod frame;
mod function;
mod helpers;
mod host;
mod learn;
mod observe;
mod places;
mod preconditions;
mod receivers;
mod state;
mod widen;

pub(crate) use state::Inference;
