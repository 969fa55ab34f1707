//! How a stop meets other threads, destructors, clones, and structures of many parts.

use std::sync::mpsc;
use std::time::Duration;

use perm_core::{
    Group, Lazy, Limits, Order, Perm, Point, SparsePerm, Stabiliser, Stopped, check_memory,
    checkpoint,
};

fn late() -> Limits {
    Limits::new().timeout(Duration::ZERO)
}

fn square() -> Group {
    "Group((1,2,3,4),(1,3))".parse().unwrap()
}

#[test]
fn a_waiting_thread_keeps_its_own_deadline_and_takes_over_from_a_stopped_one() {
    let lazy = Lazy::default();
    let ((started, has_started), (finish, may_finish)) = (mpsc::channel(), mpsc::channel());
    std::thread::scope(|scope| {
        let lazy = &lazy;
        let builder = scope.spawn(move || {
            late().run(|| {
                *lazy.get_or_init(|| {
                    started.send(()).unwrap();
                    // The wait ends only so that a failure cannot hang.
                    _ = may_finish.recv_timeout(Duration::from_secs(60));
                    checkpoint(0);
                    1
                })
            })
        });
        has_started.recv().unwrap();
        assert_eq!(late().run(|| *lazy.get_or_init(|| 2)), Err(Stopped::Deadline));
        finish.send(()).unwrap();
        assert_eq!(*lazy.get_or_init(|| 3), 3);
        assert_eq!(builder.join().unwrap(), Err(Stopped::Deadline));
    });
}

#[test]
fn no_stop_starts_while_a_thread_unwinds() {
    struct Report<'a>(&'a mut Option<u64>);
    impl Drop for Report<'_> {
        fn drop(&mut self) {
            check_memory(usize::MAX);
            *self.0 = square().order().to_u64();
        }
    }
    let mut order = None;
    let outcome = late().memory(1).run(|| {
        let _report = Report(&mut order);
        checkpoint(0);
    });
    assert_eq!((outcome, order), (Err(Stopped::Deadline), Some(8)));
}

#[test]
fn an_assumed_order_reaches_no_earlier_clone() {
    let group = square();
    let assumed = group.clone().assume_order(Order::product([4]));
    assert_eq!((group.order().to_u64(), assumed.order().to_u64()), (Some(8), Some(4)));
}

#[test]
fn many_small_parts_count_together() {
    let pairs = |count: usize| {
        let swap =
            |at: usize| Perm::from_cycles([[2 * at, 2 * at + 1].map(Point::from_index)]).unwrap();
        Group::new(2 * count, (0..count).map(swap)).unwrap()
    };
    let under = |bytes, work: &dyn Fn()| Limits::new().memory(bytes).run(work);
    // Each node of a tree of stabilisers is small, and so is each of many factors.
    let (group, points) = (pairs(300), Vec::from_iter(Point::all(600)));
    let children = || {
        let root = Stabiliser::<()>::root(&group);
        drop(Vec::from_iter(points.iter().map(|&point| root.child(point))));
    };
    let squares = (0..2000).flat_map(|at| {
        let [a, b, c, d] = [0, 1, 2, 3].map(|corner| Point::from_index(4 * at + corner));
        [&[a, b, c, d][..], &[a, c]].map(|cycle| SparsePerm::from_cycles([cycle]).unwrap())
    });
    let squares = Group::from_sparse(8000, squares).unwrap();
    for work in [&children as &dyn Fn(), &|| _ = squares.order()] {
        assert_eq!(under(1 << 19, work), Err(Stopped::Memory));
        assert_eq!(under(1 << 26, work), Ok(()));
    }
}
