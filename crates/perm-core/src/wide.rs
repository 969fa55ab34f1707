//! Running a loop with the best instructions that the processor has.

/// Calls `work`, compiled for AVX2 and for counting bits in one instruction if this processor has
/// those. Only what is inlined gains, so mark the closure and what it calls `#[inline(always)]`.
#[inline]
#[doc(hidden)]
pub fn wide<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "avx2,popcnt")]
        fn call<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has both features, which is all that `call` requires.
        #[expect(
            unsafe_code,
            reason = "these instructions at least halve the time of each caller"
        )]
        return unsafe { call(work) };
    }
    work()
}
