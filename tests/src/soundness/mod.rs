//! Safe code never crashes, leaks or gets a wrong answer, whatever the stress.

mod answers;
mod depth;
mod handles;
mod memory;
mod oracle;
mod reading;
mod stopping;
mod threads;
