//! The set-theoretic algebra.
