//! Lists in which one line both declares a thing and registers it.
//!
//! `cargo fmt` does not find modules that a macro declares, so `cargo xtask test` names their files to it.

/// Declares each module, and lists its constant `$item`.
#[macro_export]
macro_rules! registry {
    (
        $(#[$doc:meta])*
        $visibility:vis const $list:ident: &[$kind:ty] = $item:ident of [$($module:ident,)*];
    ) => {
        $(mod $module;)*

        $(#[$doc])*
        $visibility const $list: &[$kind] = &[$($module::$item),*];
    };
}

/// A value for each entry of a list, worked out by the compiler. The page reads a lab's schemes only through this,
/// since the list itself points at their rules, and would link those into it.
#[macro_export]
macro_rules! of_each {
    ($entry:ident in $list:ident => $value:expr) => {
        const {
            let $entry = &$list[0];
            let (mut values, mut place) = ([$value; $list.len()], 1);
            while place < values.len() {
                let $entry = &$list[place];
                values[place] = $value;
                place += 1;
            }
            &{ values }
        }
    };
}

/// A lab's `SCHEMES`, of its own type `Scheme`. A scheme's place picks its colour, so new ones go last.
#[macro_export]
macro_rules! schemes {
    ($($entries:tt)*) => {
        $crate::registry! {
            pub(super) const SCHEMES: &[Scheme] = SCHEME of [$($entries)*];
        }

        pub(super) fn all() -> Vec<&'static $crate::contract::lab::SchemeInfo> {
            $crate::of_each!(scheme in SCHEMES => scheme.info).iter().collect()
        }

        pub(super) fn built_in(key: &str) -> &'static Scheme {
            let found = SCHEMES.iter().find(|scheme| scheme.info.key == key);
            found.unwrap_or_else(|| unreachable!("a scenario names only schemes on offer, and not `{key}`"))
        }
    };
}

/// A lab's `EVENT_KINDS`, and an enum `Kind` whose values are positions in it.
#[macro_export]
macro_rules! event_kinds {
    ($($name:ident: $key:literal, $label:literal, $glyph:ident;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Kind {
            $($name,)*
        }

        pub(crate) const EVENT_KINDS: &[$crate::contract::lab::EventKind] =
            &[$($crate::contract::lab::EventKind { key: $key, label: $label, glyph: $crate::view::Glyph::$glyph },)*];
    };
}
