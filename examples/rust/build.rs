//! Finds liblpdist with pkg-config.

use std::{env, process::Command};

fn main() {
    for name in ["PKG_CONFIG", "PKG_CONFIG_PATH", "PKG_CONFIG_LIBDIR"] {
        println!("cargo:rerun-if-env-changed={name}");
    }
    let wanted = format!("lpdist >= {}.{}", env!("CARGO_PKG_VERSION_MAJOR"), env!("CARGO_PKG_VERSION_MINOR"));
    let output = Command::new(env::var_os("PKG_CONFIG").unwrap_or_else(|| "pkg-config".into()))
        .args(["--print-errors", "--variable=libdir", &wanted])
        .output()
        .expect("pkg-config is needed to find liblpdist");
    assert!(output.status.success(), "{wanted} is not installed: {}", String::from_utf8_lossy(&output.stderr));

    // pkgconf escapes the blanks in a path.
    let libdir = String::from_utf8_lossy(&output.stdout).trim().replace("\\ ", " ");
    println!("cargo:rustc-link-search=native={libdir}");
    println!("cargo:rustc-link-lib=lpdist");
    // This reaches the crate's own tests and examples; other programs rely on the loader's path.
    println!("cargo:rustc-link-arg=-Wl,-rpath,{libdir}");
}
