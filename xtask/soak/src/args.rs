//! The flags of `cargo xtask soak`.

/// Test every shortcut on small problems, under tuning constants drawn at random
#[derive(Debug, clap::Parser)]
pub(crate) struct Args {
    /// How long to run
    #[arg(long, value_name = "N", default_value_t = 1.0)]
    pub(crate) minutes: f64,
    /// The seed from which the cases are drawn [default: from the clock]
    #[arg(long, value_name = "S")]
    pub(crate) seed: Option<u64>,
    /// Run only this case, and print its problem
    #[arg(long, value_name = "NUMBER", conflicts_with_all = ["minutes", "seed"])]
    pub(crate) case: Option<u64>,
    /// Give that case these settings, in place of those that it draws
    #[arg(long, value_name = "NAME=VALUE,…", requires = "case")]
    pub(crate) tuning: Option<String>,
}
