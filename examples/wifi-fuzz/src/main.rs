//! The `wifi-fuzz` command.

mod command;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;
use wifi_fuzz::Error;

/// Makes valid 802.11 probe requests of exact sizes, and tests a device of yours with them.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 if all went well, 1 if the device stopped answering, 2 on an error."
)]
enum Command {
    /// Write frames to a pcap file
    Generate(command::Generate),
    /// Send frames to a device until it stops answering, and save those that led there
    Run(command::Run),
    /// Send the frames of a pcap file to a device
    Replay(command::Replay),
    /// Measure frames a minute against size, for three methods
    Compare(command::Compare),
    #[command(hide = true)]
    Z3Alone(command::Z3Alone),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Generate(command) => command.execute(),
        Command::Run(command) => command.execute(),
        Command::Replay(command) => command.execute(),
        Command::Compare(command) => command.execute(),
        Command::Z3Alone(command) => command.execute(),
    };
    match outcome {
        Ok(status) => status,
        // A closed pipe means that the reader wants no more output, so it is no error.
        Err(Error::Io(_, error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("wifi-fuzz: {error}");
            ExitCode::from(2)
        }
    }
}
