//! The adapters for the peers that are written in Rust.

mod memory;
mod oxidd_adapter;
mod plugin;
mod ruddy_adapter;
