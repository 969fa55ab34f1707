//! A stop is prompt: no operation does much between two looks at the clock.

use crate::limits::meter::longest_stretch;
use crate::perm::by_rule as perm;
use crate::{Group, Order, Perm, SparsePerm, tuning};

#[track_caller]
fn assert_prompt<T>(work: impl FnOnce() -> T) {
    let stretch = longest_stretch(work);
    assert!(stretch <= 12 * tuning::WORK_BETWEEN_CHECKS.get(), "{stretch} steps in one go");
}

#[test]
fn many_generators_can_be_stopped() {
    let n = 2000;
    let maps =
        (0..n).flat_map(|shift| [perm(n, |i| (i + shift) % n), perm(n, |i| (n + shift - i) % n)]);
    let sparse = Group::from_sparse(n, maps.map(|g| SparsePerm::from(&g))).unwrap();
    assert_prompt(|| sparse.generators());
    assert_prompt(|| sparse.conjugate(&Perm::random(n, 1)));
    assert_prompt(|| sparse.derived_subgroup());
    assert_prompt(|| sparse.order());
    assert_prompt(|| sparse.is_subgroup_of(&Group::symmetric(n)));
}

#[test]
fn a_long_base_can_be_stopped() {
    let n = 400;
    let generators = [
        perm(n, |i| if i < 2 { 1 - i } else { i }),
        perm(n, |i| if i < 8 { (i + 1) % 8 } else { i }),
        perm(n, |i| (i + 8) % n),
    ];
    let group = Group::new(n, generators).unwrap().conjugate(&Perm::random(n, 1));
    assert_prompt(|| group.order());
    assert_prompt(|| group.normal_generators());
    assert_prompt(|| group.to_least_image(Perm::random(n, 2).images()));
    assert_prompt(|| group.elements().take(20_000).count());
}

#[test]
fn a_huge_order_can_be_stopped() {
    let mut order = Order::default();
    assert_prompt(|| order = Order::product([3]).pow(2_500_000));
    assert_prompt(|| order.to_string());
}
