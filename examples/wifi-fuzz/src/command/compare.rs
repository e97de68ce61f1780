//! `wifi-fuzz compare`.

use std::fs::{self, OpenOptions};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use wifi_fuzz::compare::{self, Ending, Method};
use wifi_fuzz::{Error, Result};

use super::child_process::measure_z3;
use super::{progress, seconds};

#[derive(clap::Args)]
pub(crate) struct Compare {
    /// The sizes to measure at, valid or not
    #[arg(
        long,
        value_name = "N,..",
        value_delimiter = ',',
        default_value = "100,174,175,180,200,300,500,700,900,1200,1500,1800,2100,2300,2500,2767,2768,3000"
    )]
    sizes: Vec<u16>,
    /// The methods to measure
    #[arg(long, value_enum, value_delimiter = ',', default_values_t = Method::ALL)]
    methods: Vec<Method>,
    /// The time for one method at one size
    #[arg(long, value_name = "SECONDS", value_parser = seconds, default_value = "3")]
    limit: Duration,
    /// The seed of the random methods
    #[arg(long, value_name = "S", default_value_t)]
    seed: u64,
    /// Where to write the table
    #[arg(long, value_name = "FILE", default_value = "compare.csv")]
    csv: PathBuf,
    /// Where to write the plot
    #[arg(long, value_name = "FILE", default_value = "compare.svg")]
    svg: PathBuf,
}

impl Compare {
    pub(crate) fn execute(&self) -> Result<ExitCode> {
        let (csv, svg) = (self.csv.display(), self.svg.display());
        if self.csv == self.svg {
            let problem = "the table and the plot need a file each";
            return Err(Error::File(csv.to_string(), problem.to_owned()));
        }
        // Report a bad path before measuring, but keep the files' contents until there are new
        // results.
        for path in [&self.csv, &self.svg] {
            let opened = OpenOptions::new().append(true).create(true).open(path);
            opened.map_err(Error::at(path.display()))?;
        }
        let total = self.sizes.len() * self.methods.len();
        let bar = progress(Some(total), "points");
        let mut points = Vec::new();
        for &size in &self.sizes {
            for method in &self.methods {
                let point = match method {
                    Method::Z3 => measure_z3(size.into(), self.limit)?,
                    _ => method.measure(size.into(), self.seed, self.limit)?,
                };
                let result = match (point.ending, point.frames) {
                    (Ending::Impossible, _) => format!("impossible, shown in {:.1?}", point.time),
                    (_, 0) => format!("no frame in {:.1?}", point.time),
                    _ => format!("{:.0} frames a minute", point.rate()),
                };
                points.push(point);
                let (done, name) = (points.len(), method.name());
                bar.suspend(|| eprintln!("[{done}/{total}] {size} bytes, {name}: {result}"));
                bar.inc(1);
            }
        }
        fs::write(&self.csv, compare::csv(&points)).map_err(Error::at(csv))?;
        let plot = compare::plot(&points);
        let plot = plot.map_err(|error| Error::File(svg.to_string(), error.to_string()))?;
        fs::write(&self.svg, plot).map_err(Error::at(svg))?;
        Ok(ExitCode::SUCCESS)
    }
}
