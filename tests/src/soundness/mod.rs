//! Safe code never crashes, leaks or gets a wrong answer, whatever the stress.

mod depth;
mod handles;
mod memory;
mod oracle;
mod stopping;
mod threads;
