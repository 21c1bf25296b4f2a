//! Every module that a check may meet. Each is read when first asked for, once, and shared between threads.

use crate::error::Error;
use crate::files::{Files, Version};
use crate::index::{Home, Index};
use crate::origin;
use crate::request::{Request, is_under};
use melix_check::{Functions, Program};
use melix_syntax::ir::{Atom, Body, Interface, Key, Spec};
use melix_syntax::{ReadError, read_module};
use rustc_hash::FxHashMap;
use std::panic::{UnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// A module's code is needed for its own check and for its callers', so it is kept, to be decoded only
/// once. Code is large: past this many bytes of beams, only that of modules with inferred signatures is kept.
const KEPT_BYTES: usize = 24 << 20;

pub struct Library<'a> {
    pub request: &'a Request,
    pub files: &'a dyn Files,
    pub index: Index,
    slots: FxHashMap<Atom, Slot>,
    signatures: FxHashMap<Atom, Vec<&'a [u8]>>,
    /// Specs that are read as if they had been written.
    added_specs: FxHashMap<Atom, Vec<(Key, Spec)>>,
    elixir_home: Option<u64>,
    kept_bytes: AtomicUsize,
    /// A beam was read twice and differed, so a compiler is at work and this run is not worth keeping.
    raced: AtomicBool,
}

#[derive(Default)]
struct Slot {
    will_be_checked: AtomicBool,
    loaded: OnceLock<Box<Loaded>>,
}

#[derive(Default)]
struct Loaded {
    version: Version,
    own: Option<Interface>,
    overlaid: Option<Interface>,
    fault: Option<String>,
    /// With the size of its beam.
    body: Mutex<Option<(Arc<Functions>, usize)>>,
}

impl<'a> Library<'a> {
    pub fn new(request: &'a Request, files: &'a dyn Files) -> Result<Self, Error> {
        let index = Index::new(request, files)?;
        let mut signatures = FxHashMap::<Atom, Vec<&[u8]>>::default();
        for signature in &request.signatures {
            signatures
                .entry(Atom::from(&signature.module))
                .or_default()
                .push(&signature.bytes);
        }
        let slots = index
            .modules()
            .chain(signatures.keys().copied())
            .map(|module| (module, Slot::default()))
            .collect();
        let elixir_home = index.home("Elixir.Kernel".into()).map(|home| home.id);
        Ok(Self {
            elixir_home,
            request,
            files,
            index,
            slots,
            signatures,
            added_specs: FxHashMap::default(),
            kept_bytes: 0.into(),
            raced: false.into(),
        })
    }

    pub fn with_specs(mut self, specs: impl IntoIterator<Item = ((Atom, Key), Spec)>) -> Self {
        for ((module, key), spec) in specs {
            self.added_specs
                .entry(module)
                .or_default()
                .push((key, spec));
        }
        self
    }

    /// Announces that the module's code will be needed.
    pub fn expect_check(&self, module: Atom) {
        self.slots[&module].will_be_checked.store(true, Relaxed);
    }

    /// The module's code, or else why it cannot be read.
    pub fn functions(&self, module: Atom) -> Result<Arc<Functions>, String> {
        let loaded = self.slots[&module]
            .loaded
            .get_or_init(|| self.load(module, true));
        let mut kept = loaded.body.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((functions, _)) = &*kept {
            return Ok(functions.clone());
        } else if let Some(fault) = &loaded.fault {
            return Err(fault.clone());
        }
        let path = self.beam(module).unwrap_or_default();
        let (version, bytes) = self.read(&path);
        self.raced
            .fetch_or(version.digest != loaded.version.digest, Relaxed);
        let functions = Arc::new(Functions::new(
            module,
            decode(&path, &bytes?, read_module)?.1,
        ));
        Ok(kept.insert((functions, 0)).0.clone())
    }

    /// After the module's check.
    pub fn release(&self, module: Atom) {
        let Some(loaded) = self
            .loaded(module)
            .filter(|_| self.kept_bytes.load(Relaxed) > KEPT_BYTES)
        else {
            return;
        };
        let mut kept = loaded.body.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, size)) = kept.take_if(|(_, size)| *size > 0) {
            self.kept_bytes.fetch_sub(size, Relaxed);
        }
    }

    /// Erlang's code is not read, and Elixir's own has specs for all that is public.
    pub fn is_read_for_inference(&self, module: Atom) -> bool {
        self.index.home(module).is_some() && self.may_be_read_for_inference(module)
    }

    /// The same, or else it is absent and may come.
    pub fn may_be_read_for_inference(&self, module: Atom) -> bool {
        let is_foreign = |home: &Home| !home.directory.checked && Some(home.id) == self.elixir_home;
        module.starts_with("Elixir.") && !self.index.home(module).is_some_and(is_foreign)
    }

    /// The module's own declarations, without its signature files.
    pub fn own_interface(&self, module: Atom) -> Option<&Interface> {
        self.loaded(module)?.own.as_ref()
    }

    /// Whether that is why its code cannot be read.
    pub fn lacks_debug_info(&self, module: Atom) -> bool {
        let bytes = self.beam(module).and_then(|path| self.read(&path).1.ok());
        let error = bytes.and_then(|bytes| catch_unwind(|| read_module(&bytes).err()).ok()?);
        error == Some(ReadError::NoDebugInfo)
    }

    /// Why the module's declarations could not be read.
    pub fn fault(&self, module: Atom) -> Option<String> {
        self.loaded(module)?.fault.clone()
    }

    /// The version of the beam that this run read, reading it now if need be.
    pub fn version(&self, module: Atom) -> Version {
        self.loaded(module)
            .map(|loaded| loaded.version)
            .unwrap_or_default()
    }

    /// Whether it has neither a beam nor a signature file.
    pub fn is_absent(&self, module: Atom) -> bool {
        !self.slots.contains_key(&module)
    }

    pub fn is_checked(&self, module: Atom) -> bool {
        self.index
            .home(module)
            .is_some_and(|home| home.directory.checked)
    }

    pub fn is_loaded(&self, module: Atom) -> bool {
        self.slots
            .get(&module)
            .is_some_and(|slot| slot.loaded.get().is_some())
    }

    pub fn has_raced(&self) -> bool {
        self.raced.load(Relaxed)
    }

    pub fn beam(&self, module: Atom) -> Option<String> {
        self.index.home(module).map(|home| home.beam(module))
    }

    pub fn home_id(&self, module: Atom) -> Option<u64> {
        self.index.home(module).map(|home| home.id)
    }

    fn loaded(&self, module: Atom) -> Option<&Loaded> {
        let slot = self.slots.get(&module)?;
        let keeps_body =
            || slot.will_be_checked.load(Relaxed) && self.kept_bytes.load(Relaxed) < KEPT_BYTES;
        Some(slot.loaded.get_or_init(|| self.load(module, keeps_body())))
    }

    fn load(&self, module: Atom, with_body: bool) -> Box<Loaded> {
        let mut loaded = Box::<Loaded>::default();
        if let Some(path) = self.beam(module) {
            let (version, bytes) = self.read(&path);
            loaded.version = version;
            match bytes.and_then(|bytes| self.decode_beam(module, &path, &bytes, with_body)) {
                Ok((mut interface, body)) => {
                    let added = self.added_specs.get(&module).into_iter().flatten();
                    interface
                        .specs
                        .extend(added.map(|(key, spec)| (*key, vec![spec.clone()])));
                    (loaded.own, loaded.body) = (
                        Some(interface),
                        Mutex::new(
                            body.map(|(body, size)| (Arc::new(Functions::new(module, body)), size)),
                        ),
                    )
                }
                Err(fault) => loaded.fault = Some(fault),
            }
        }
        for bytes in self.signatures.get(&module).into_iter().flatten() {
            match decode(
                &format!("the signature of {module}"),
                bytes,
                melix_syntax::annotations::read_signatures,
            ) {
                Ok(signatures) => loaded.overlay(
                    signatures
                        .iter()
                        .filter(|signature| self.describes(signature, module)),
                ),
                Err(fault) => loaded.fault = Some(fault),
            }
        }
        loaded
    }

    /// A bundled signature of a dependency holds only for that application's own module.
    fn describes(&self, signature: &Interface, module: Atom) -> bool {
        let is_home = |application: &str| {
            let ebin = self
                .index
                .home(module)
                .map(|home| std::path::Path::new(&home.directory.path));
            let name = ebin.and_then(|ebin| ebin.parent()?.file_name()?.to_str());
            name.is_some_and(|name| name.split('-').next() == application.strip_suffix(".exs"))
        };
        signature.module == module
            && signature
                .file
                .strip_prefix("priv/signatures/deps/")
                .is_none_or(is_home)
    }

    fn decode_beam(
        &self,
        module: Atom,
        path: &str,
        bytes: &[u8],
        with_body: bool,
    ) -> Result<(Interface, Option<(Body, usize)>), String> {
        // Declarations may be readable where code is not; `functions` then says why.
        let (mut interface, body) = match with_body.then(|| decode(path, bytes, read_module)) {
            Some(Ok((interface, body))) => (interface, Some((body, bytes.len()))),
            _ => (decode(path, bytes, melix_syntax::read_interface)?, None),
        };
        if interface.module != module {
            return Err(format!(
                "{path} holds the module {}; remove it from the directory",
                interface.module
            ));
        }
        if self.is_checked(module) {
            interface.file =
                origin::source_file(&interface.file, bytes, &self.request.layout, self.files);
        }
        self.kept_bytes
            .fetch_add(body.as_ref().map_or(0, |(_, size)| *size), Relaxed);
        Ok((interface, body))
    }

    fn read(&self, path: &str) -> (Version, Result<Vec<u8>, String>) {
        let (version, bytes) = Version::read(self.files, path);
        (
            version,
            bytes.map_err(|cause| {
                format!("{path} cannot be read: {cause}; make it readable, or remove it")
            }),
        )
    }
}

impl Loaded {
    fn overlay<'s>(&mut self, signatures: impl Iterator<Item = &'s Interface>) {
        for signature in signatures {
            let below = self.overlaid.take().or_else(|| self.own.clone());
            self.overlaid = Some(melix_syntax::overlay(below, signature));
        }
    }
}

impl Program for Library<'_> {
    fn interface(&self, module: Atom) -> Option<&Interface> {
        let loaded = self.loaded(module)?;
        loaded.overlaid.as_ref().or(loaded.own.as_ref())
    }

    fn is_forced_strict(&self, module: Atom) -> bool {
        let paths = &self.request.strict_paths;
        let in_strict_path = || {
            self.own_interface(module)
                .is_some_and(|own| is_under(paths, &own.file))
        };
        self.index
            .home(module)
            .is_some_and(|home| home.directory.strict)
            || (!paths.is_empty() && in_strict_path())
    }

    fn same_application(&self, left: Atom, right: Atom) -> bool {
        self.home_id(left)
            .is_some_and(|id| self.home_id(right) == Some(id))
    }
}

/// One bad file stops nothing else, even where it makes the reader panic.
fn decode<T>(
    name: &str,
    bytes: &[u8],
    reader: impl FnOnce(&[u8]) -> Result<T, ReadError> + UnwindSafe,
) -> Result<T, String> {
    match catch_unwind(|| reader(bytes)) {
        Ok(decoded) => decoded.map_err(|error| format!("{name} {error}")),
        Err(_) => Err(format!(
            "{name} could not be read; this is a fault in Melix, please report it"
        )),
    }
}
