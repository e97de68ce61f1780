//! Ending a child process together with the processes that it has started.

use std::process::{Child, Command};

/// Gives the program a process group of its own, and has it killed when the calling thread ends.
///
/// The second part covers the ways to end that run no destructor, such as Ctrl-C and `exit`.
#[cfg(target_os = "linux")]
pub(crate) fn tie_to_thread(command: &mut Command) {
    use std::os::unix::process::CommandExt;
    // SAFETY: between `fork` and `exec` the closure makes one system call and touches no memory.
    unsafe {
        command.process_group(0).pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL as libc::c_ulong);
            Ok(())
        });
    }
}

/// Elsewhere the program stays in our process group, so that Ctrl-C reaches it.
#[cfg(not(target_os = "linux"))]
pub(crate) fn tie_to_thread(_: &mut Command) {}

/// Kills a child of a command that went through [`tie_to_thread`]. It must not have been waited for.
pub(crate) fn kill(child: &mut Child) {
    #[cfg(target_os = "linux")]
    if let Ok(group) = libc::pid_t::try_from(child.id()) {
        // SAFETY: the call touches no memory. Until the child is waited for, its id names no other
        // process group than its own.
        unsafe { libc::killpg(group, libc::SIGKILL) };
    }
    // This fails only if the child has ended already.
    let _ = child.kill();
}
