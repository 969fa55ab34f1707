//! How a stop meets other threads, destructors and clones.

use std::sync::mpsc;
use std::time::Duration;

use perm_core::{Group, Lazy, Limits, Order, Stopped, check_memory, checkpoint};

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
