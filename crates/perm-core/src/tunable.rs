//! Tuning constants and shortcuts, which a tester or a benchmark can change.
//!
//! Each crate declares its own with [`tunable!`](crate::tunable!). They vary only in a build with
//! the feature `tunable`, and then for the whole process. In any other they are plain constants.

use std::marker::PhantomData;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Whether this build lets anything vary.
pub const IS_TUNABLE: bool = cfg!(feature = "tunable");
/// Whether it also takes the time to see if a push has decided anything. Otherwise each is counted.
pub const IS_COUNTING: bool = IS_TUNABLE && cfg!(debug_assertions);

/// The present value of a constant, or 1 or 0 for a shortcut that is on or off.
#[derive(Debug)]
pub struct Setting {
    /// Its name in the code.
    pub name: &'static str,
    /// What it is unless it is set.
    pub usual: u64,
    /// Values that are valid, and small enough to matter on a few points.
    pub small: RangeInclusive<u64>,
    value: AtomicU64,
    decisions: AtomicU64,
}

impl Setting {
    /// At its usual value.
    pub const fn new(name: &'static str, usual: u64, small: RangeInclusive<u64>) -> Self {
        Self { name, usual, small, value: AtomicU64::new(usual), decisions: AtomicU64::new(0) }
    }

    /// The present value.
    pub fn get(&self) -> u64 {
        self.value.load(Relaxed)
    }

    /// Changes the value. Nothing may be running meanwhile.
    pub fn set(&self, value: u64) {
        self.value.store(value, Relaxed);
    }

    /// How often a shortcut has decided something since this was last called.
    pub fn take_decisions(&self) -> u64 {
        self.decisions.swap(0, Relaxed)
    }
}

/// All that one crate declares.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    /// The name of the crate.
    pub owner: &'static str,
    /// Its constants.
    pub constants: &'static [&'static Setting],
    /// Its shortcuts.
    pub shortcuts: &'static [&'static Setting],
}

/// A number that changes how long an answer takes, and never the answer.
#[derive(Debug)]
pub struct Constant<T>(pub u64, pub &'static Setting, pub PhantomData<T>);

macro_rules! readable_as {
    ($($number:ty),*) => {$(
        impl Constant<$number> {
            /// The value.
            #[inline(always)]
            pub fn get(&self) -> $number {
                (if IS_TUNABLE { self.1.get() } else { self.0 }) as $number
            }
        }
    )*};
}
readable_as!(u64, usize);

/// A way to an answer that can be done without.
#[derive(Clone, Copy, Debug)]
pub struct Shortcut(pub &'static Setting);

impl Shortcut {
    /// Whether it may be used.
    #[inline(always)]
    pub fn is_on(self) -> bool {
        !IS_TUNABLE || self.0.get() != 0
    }

    /// Notes whether it has just decided something, and passes that on.
    #[inline(always)]
    pub fn count(self, has_decided: bool) -> bool {
        if IS_TUNABLE && has_decided {
            self.0.decisions.fetch_add(1, Relaxed);
        }
        has_decided
    }

    /// Whether it is on and `test` passes, which counts as a decision.
    #[inline(always)]
    pub fn holds(self, test: impl FnOnce() -> bool) -> bool {
        self.count(self.is_on() && test())
    }

    /// What `search` finds if the shortcut is on, which counts as a decision.
    #[inline(always)]
    pub fn finds<T>(self, search: impl FnOnce() -> Option<T>) -> Option<T> {
        self.is_on().then(search).flatten().inspect(|_| _ = self.count(true))
    }
}

/// Sets what `text` lists, as in `POOL=2,SYLOW=0`. Gives back the first item that is not understood.
pub fn assign<'a>(tables: &[Table], text: &'a str) -> Result<(), &'a str> {
    let settings = || tables.iter().flat_map(|table| table.constants.iter().chain(table.shortcuts));
    text.split(',').filter(|item| !item.is_empty()).try_for_each(|item| {
        let (name, value) = item.split_once('=').ok_or(item)?;
        let setting = settings().find(|setting| setting.name == name).ok_or(item)?;
        setting.set(value.parse().map_err(|_| item)?);
        Ok(())
    })
}

/// The names of the shortcuts that have decided something.
pub fn decisive(tables: &[Table]) -> Vec<&'static str> {
    let shortcuts = tables.iter().flat_map(|table| table.shortcuts);
    shortcuts
        .filter(|shortcut| shortcut.take_decisions() > 0)
        .map(|shortcut| shortcut.name)
        .collect()
}

/// Declares a crate's [`Constant`]s, each with its usual value and its small ones, its [`Shortcut`]s,
/// and the [`Table`] `TUNING` of them all.
#[macro_export]
#[doc(hidden)]
macro_rules! tunable {
    (
        constants { $($(#[$about:meta])* $name:ident: $number:ty = $usual:expr, or $small:expr;)* }
        shortcuts { $($(#[$purpose:meta])* $shortcut:ident;)* }
    ) => {
        $($(#[$about])*
        pub(crate) const $name: $crate::tunable::Constant<$number> = {
            static SETTING: $crate::tunable::Setting =
                $crate::tunable::Setting::new(stringify!($name), $usual, $small);
            $crate::tunable::Constant($usual, &SETTING, std::marker::PhantomData)
        };)*
        $($(#[$purpose])*
        pub(crate) const $shortcut: $crate::tunable::Shortcut = {
            static SETTING: $crate::tunable::Setting =
                $crate::tunable::Setting::new(stringify!($shortcut), 1, 0..=1);
            $crate::tunable::Shortcut(&SETTING)
        };)*
        /// This crate's tuning constants and shortcuts.
        #[doc(hidden)]
        pub const TUNING: $crate::tunable::Table = $crate::tunable::Table {
            owner: env!("CARGO_PKG_NAME"),
            constants: &[$($name.1),*],
            shortcuts: &[$($shortcut.0),*],
        };
    };
}
