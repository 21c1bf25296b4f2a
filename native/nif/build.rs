fn main() {
    // The allocator leaves destructors on the VM's threads, so the library must outlive a purge of its module.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux") {
        println!("cargo:rustc-cdylib-link-arg=-Wl,-z,nodelete");
    }
}
