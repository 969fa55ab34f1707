//! The settings of one case.

use std::fmt;

use fastrand::Rng;
use itertools::Itertools;
use perm_core::tunable::{Setting, assign};
use problem_io::TUNING;

pub(crate) fn shortcuts() -> impl Iterator<Item = &'static Setting> {
    TUNING.into_iter().flat_map(|table| table.shortcuts).copied()
}

fn constants() -> impl Iterator<Item = &'static Setting> {
    TUNING.into_iter().flat_map(|table| table.constants).copied()
}

/// The settings that differ from the usual ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tuning(pub(crate) Vec<(&'static Setting, u64)>);

impl Tuning {
    /// Some cases switch shortcuts off, since one that decides early hides those behind it.
    pub(crate) fn draw(rng: &mut Rng) -> Self {
        let (small, off) = ([0.4, 0.8, 0.9, 1.0][rng.usize(..4)], [0.0, 0.05, 0.3][rng.usize(..3)]);
        let mut all = Vec::new();
        for constant in constants() {
            let (least, most) = constant.small.clone().into_inner();
            let value = match rng.u8(..6) {
                0 | 1 => least,
                2 => most,
                3 => rng.u64(least..=most),
                _ => least + (rng.u64(..=most - least) >> rng.u32(..=(most - least).ilog2())),
            };
            all.extend((rng.f64() < small).then_some((constant, value)));
        }
        all.extend(shortcuts().filter(|_| rng.f64() < off).map(|shortcut| (shortcut, 0)));
        all.retain(|(setting, value)| setting.usual != *value);
        Self(all)
    }

    /// The usual constants, with no shortcut.
    pub(crate) fn plainest() -> Self {
        Self(shortcuts().map(|shortcut| (shortcut, 0)).collect())
    }

    pub(crate) fn read(text: &str) -> Result<Self, String> {
        Self::default().during(|| {
            assign(&TUNING, text).map_err(|item| format!("there is no setting `{item}`"))?;
            Ok(Self::present())
        })
    }

    fn present() -> Self {
        let all = constants().chain(shortcuts()).map(|setting| (setting, setting.get()));
        Self(all.filter(|(setting, value)| setting.usual != *value).collect())
    }

    fn set(&self) {
        constants().chain(shortcuts()).for_each(|setting| setting.set(setting.usual));
        self.0.iter().for_each(|(setting, value)| setting.set(*value));
    }

    /// Runs `work` under these settings, and then puts back those from before.
    pub(crate) fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        struct PutBack(Tuning);
        impl Drop for PutBack {
            fn drop(&mut self) {
                self.0.set();
            }
        }
        let _put_back = PutBack(Self::present());
        self.set();
        work()
    }
}

impl fmt::Display for Tuning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items = self.0.iter().map(|(setting, value)| format!("{}={value}", setting.name));
        write!(f, "{}", items.format(","))
    }
}

#[test]
fn each_setting_has_a_name_of_its_own() {
    assert_eq!(
        constants().chain(shortcuts()).map(|setting| setting.name).duplicates().next(),
        None
    );
}
