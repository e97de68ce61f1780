//! Finds out which Z3 will be linked: stops with advice if there is none or it is too old,
//! sets a `cfg` for each newer API that it has, and records its version for `z3_faults.rs`.
//!
//! The version that `z3-sys` reports is not enough. Without pkg-config it is that of whichever
//! `z3` program is on `PATH`, or a guess. So this script links a small program and asks the library.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;
use std::{env, fmt, fs};

const OLDEST_SUPPORTED: Version = Version(4, 8, 12);

/// Each `cfg` is set only when the linked Z3 is known to be its version or later.
const VERSION_CFGS: &[(&str, Version)] = &[
    ("z3_has_datatype_references", Version(4, 13, 0)),
    ("z3_has_re_allchar", Version(4, 13, 0)),
    ("z3_has_string_codes", Version(4, 13, 0)),
];

const HOW_TO_INSTALL: &str = "\
Do one of these:
  Debian, Ubuntu: apt install libz3-dev pkg-config
  Fedora: dnf install z3-devel pkgconf
  macOS: brew install z3 pkgconf
  in z3-dsl's repository: scripts/with-z3 cargo ... (fetches a prebuilt Z3, without root)
  any system: turn on z3-dsl's `gh-release`, `vcpkg` or `vendored` feature
  Z3 is installed elsewhere: set Z3_LIBRARY_PATH_OVERRIDE to the library's directory
  Z3 is linked some other way: set Z3_SYS_Z3_VERSION to its version";

/// Without `--cfg ask` it uses no symbol, so it links wherever the libraries merely exist.
const PROBE_SOURCE: &str = r#"
fn main() {
    #[cfg(ask)]
    {
        extern "C" {
            fn Z3_get_version(a: &mut u32, b: &mut u32, c: &mut u32, d: &mut u32);
        }
        let (mut major, mut minor, mut patch) = (0, 0, 0);
        unsafe { Z3_get_version(&mut major, &mut minor, &mut patch, &mut 0) };
        println!("{major}.{minor}.{patch}");
    }
}
"#;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Version(u32, u32, u32);

impl Version {
    fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().split('.').map(|part| part.parse().ok());
        let (major, minor) = (parts.next()??, parts.next()??);
        Some(Self(major, minor, parts.next().unwrap_or(Some(0))?))
    }

    /// Reads one of the versions that `z3-sys` passes on.
    fn from_z3_sys(name: &str) -> Option<Self> {
        let part = |part| env::var(format!("DEP_Z3_{name}_{part}")).ok()?.parse().ok();
        Some(Self(part("MAJOR")?, part("MINOR")?, part("PATCH")?))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.0, self.1, self.2)
    }
}

enum Z3 {
    Missing,
    /// It may well link, but nothing beyond the oldest supported API can be relied on.
    Unknown,
    Known(Version),
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for (cfg, _) in VERSION_CFGS {
        println!("cargo::rustc-check-cfg=cfg({cfg})");
    }
    // docs.rs links nothing.
    let z3 = if watched_var("DOCS_RS").is_some() {
        Z3::Unknown
    } else {
        linked_z3()
    };
    match z3 {
        Z3::Missing => refuse("no Z3 library was found"),
        Z3::Known(version) if version < OLDEST_SUPPORTED => refuse(&format!("found Z3 {version}")),
        Z3::Known(version) => build_for(version),
        Z3::Unknown => build_for(OLDEST_SUPPORTED),
    }
}

fn build_for(version @ Version(major, minor, patch): Version) {
    for (cfg, _) in VERSION_CFGS.iter().filter(|(_, since)| version >= *since) {
        println!("cargo::rustc-cfg={cfg}");
    }
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(
        out_dir.join("z3_version.rs"),
        format!("[{major}, {minor}, {patch}]"),
    )
    .expect("OUT_DIR can be written");
}

fn refuse(problem: &str) {
    println!("cargo::error=z3-dsl needs Z3 {OLDEST_SUPPORTED} or later, but {problem}.");
    for line in HOW_TO_INSTALL.lines() {
        println!("cargo::error={line}");
    }
}

fn watched_var(name: &str) -> Option<OsString> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var_os(name)
}

fn linked_z3() -> Z3 {
    let stated = watched_var("Z3_SYS_Z3_VERSION").and_then(|text| Version::parse(text.to_str()?));
    // z3-sys reports its own minimum when it finds no version.
    let guess = Version::from_z3_sys("MIN_SUPPORTED");
    let reported = Version::from_z3_sys("VERSION");
    let detected = stated.or(reported.filter(|&version| Some(version) != guess));

    // With more than one of these on, z3-sys falls back to the system's Z3.
    let features = [
        cfg!(feature = "gh-release"),
        cfg!(feature = "vcpkg"),
        cfg!(feature = "vendored"),
    ];
    if features.into_iter().filter(|&on| on).count() == 1 {
        return detected.map_or(Z3::Unknown, Z3::Known);
    }

    let system = System::find();
    // Another crate may have turned those features on in z3-sys, which shows only as a version
    // that the system does not account for.
    let claimed = stated.or_else(|| {
        detected.filter(|&version| Some(version) != system.listed.or_else(program_version))
    });
    match (system.probe(), claimed) {
        // Either might be the one linked (and z3-sys does not notice an upgrade), so rely only
        // on what both have, and refuse only if both are too old.
        (Z3::Known(found), Some(claimed)) if found.max(claimed) >= OLDEST_SUPPORTED => {
            Z3::Known(found.min(claimed).max(OLDEST_SUPPORTED))
        }
        (_, Some(claimed)) => Z3::Known(claimed),
        (Z3::Unknown, None) => system.listed.map_or(Z3::Unknown, Z3::Known),
        (found, None) => found,
    }
}

/// The version of the `z3` program on `PATH`, which prints "Z3 version 4.8.12 - 64 bit".
fn program_version() -> Option<Version> {
    let output = stdout_of(Command::new("z3").arg("--version"))?;
    Version::parse(output.split_whitespace().nth(2)?)
}

fn stdout_of(command: &mut Command) -> Option<String> {
    let output = command.output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    output.status.success().then_some(text)
}

/// Where `z3-sys` has the linker look for an installed Z3.
struct System {
    directories: Vec<PathBuf>,
    /// The version according to pkg-config.
    listed: Option<Version>,
}

impl System {
    fn find() -> Self {
        let package = pkg_config::Config::new().cargo_metadata(false).probe("z3");
        let (mut directories, listed) = package
            .map(|package| (package.link_paths, Version::parse(&package.version)))
            .unwrap_or_default();
        directories.extend(watched_var("Z3_LIBRARY_PATH_OVERRIDE").map(PathBuf::from));
        watched_var("LIBRARY_PATH");

        for directory in &directories {
            // z3-sys does not look again after Z3 is installed on this script's advice.
            println!("cargo::rustc-link-search=native={}", directory.display());
            for name in ["libz3.so", "libz3.dylib", "libz3.lib", "libz3.a"] {
                let library = directory.join(name);
                if library.exists() {
                    println!("cargo::rerun-if-changed={}", library.display());
                }
            }
        }
        Self {
            directories,
            listed,
        }
    }

    fn probe(&self) -> Z3 {
        let msvc = env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|name| name == "msvc");
        let z3 = if msvc { "-llibz3" } else { "-lz3" };
        if let Some(program) = self.link(&[z3, "--cfg=ask"]) {
            self.run(program).map_or(Z3::Unknown, Z3::Known)
        } else if self.link(&[z3]).is_none() && self.link(&[]).is_some() {
            Z3::Missing
        } else {
            // A static Z3 that needs more libraries, or no linker for the target.
            Z3::Unknown
        }
    }

    /// Builds the probe with the linker and flags of the real build.
    fn link(&self, arguments: &[&str]) -> Option<PathBuf> {
        let out_dir = PathBuf::from(env::var_os("OUT_DIR")?);
        let source = out_dir.join("probe.rs");
        let program = source.with_extension(env::consts::EXE_EXTENSION);
        fs::write(&source, PROBE_SOURCE).ok()?;

        let mut rustc = Command::new(env::var_os("RUSTC")?);
        rustc.arg(source).arg("-o").arg(&program).args(arguments);
        rustc.args(["--edition=2021", "--cap-lints=allow", "--target"]);
        rustc.arg(env::var_os("TARGET")?);
        if let Ok(linker) = env::var("RUSTC_LINKER") {
            rustc.arg(format!("-Clinker={linker}"));
        }
        let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
        rustc.args(flags.split('\x1f').filter(|flag| !flag.is_empty()));
        for directory in &self.directories {
            rustc.arg(format!("-Lnative={}", directory.display()));
        }
        stdout_of(&mut rustc).map(|_| program)
    }

    fn run(&self, program: PathBuf) -> Option<Version> {
        if env::var_os("TARGET") != env::var_os("HOST") {
            return None;
        }
        let loader_path = match env::consts::OS {
            "macos" => "DYLD_LIBRARY_PATH",
            "windows" => "PATH",
            _ => "LD_LIBRARY_PATH",
        };
        let inherited = env::var_os(loader_path);
        let mut directories = self.directories.clone();
        directories.extend(inherited.iter().flat_map(env::split_paths));
        let path = env::join_paths(directories).ok()?;
        Version::parse(&stdout_of(Command::new(program).env(loader_path, path))?)
    }
}
