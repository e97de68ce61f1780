//! `wifi-fuzz generate`.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use wifi_fuzz::capture::Writer;
use wifi_fuzz::{Error, Frames, Result, Sizes};

use super::{link, positive, progress};

#[derive(clap::Args)]
pub(crate) struct Generate {
    /// The size of a frame in bytes, or a range to go through in order
    #[arg(long, value_name = "N|A..=B", allow_negative_numbers = true)]
    size: Sizes,
    /// How many frames to write [default: one of each size]
    #[arg(long, value_name = "K", value_parser = positive)]
    count: Option<usize>,
    /// The same seed gives the same file
    #[arg(long, value_name = "S", default_value_t)]
    seed: u64,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Put a radiotap header before each frame, as injection tools expect
    #[arg(long)]
    radiotap: bool,
}

impl Generate {
    pub(crate) fn execute(&self) -> Result<ExitCode> {
        let frames = Frames::new(&self.size, self.seed)?;
        let (name, output) = self.open()?;
        let output = BufWriter::with_capacity(1 << 16, output);
        let mut writer = Writer::new(output, link(self.radiotap)).map_err(Error::at(&name))?;
        let count = self.count.unwrap_or(self.size.count());
        let bar = progress(Some(count), "frames");
        for (frame, number) in bar.wrap_iter(frames.take(count)).zip(0..) {
            let time = Duration::from_millis(number);
            writer.write(time, &frame?).map_err(Error::at(&name))?;
        }
        writer.finish().map_err(Error::at(&name))?;
        Ok(ExitCode::SUCCESS)
    }

    fn open(&self) -> Result<(String, Box<dyn Write>)> {
        if self.output != Path::new("-") {
            let name = self.output.display().to_string();
            let file = File::create(&self.output).map_err(Error::at(&name))?;
            return Ok((name, Box::new(file)));
        }
        let name = "standard output".to_owned();
        if io::stdout().is_terminal() {
            let problem = "a pcap is not for a terminal; pipe it on or name a file";
            return Err(Error::File(name, problem.to_owned()));
        }
        Ok((name, Box::new(io::stdout().lock())))
    }
}
