//! A module that is started as a server and has no `init/1`. Plain code is quiet if it is one of several.

use super::judge::Judge;
use crate::finding::Kind;
use melix_modules::Lookup;
use melix_syntax::ir::{Key, Span};
use melix_types::Member;

impl<'a> Judge<'_, '_, 'a> {
    pub(super) fn are_servers(&mut self, modules: &[Member<'a>], span: Span) -> bool {
        let init = Key::new("init".into(), 1);
        let lacks_init =
            |&&member: &&Member<'a>| matches!(self.scope.function(member, init), Lookup::Undefined);
        match modules.iter().find(lacks_init) {
            Some(&module) if self.mode.needs_every_value() || modules.len() == 1 => {
                self.report(span, Kind::NotAServer(self.types.of_member(module)))
            }
            _ => true,
        }
    }
}
