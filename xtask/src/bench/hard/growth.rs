//! How time and memory grow with the degree, on groups that are easy in theory, and on cubes.

use std::iter::repeat_n;
use std::time::Duration;

use anyhow::Result;
use named_groups::{cyclic, psl};
use search::{Object, Order, Point};

use super::super::Run;
use super::super::cases::Case;
use super::super::ermine::Ermine;
use super::super::report::{time, times, verdict};
use super::super::stress::Stress;
use super::super::verify::Checker;
use super::groups::{cube, young};
use super::problems::{canonical, normaliser, order, scrambled, stabiliser, subset, two_closure};
use crate::table;

const LIMIT: Duration = Duration::from_secs(10);
const MOST_GROWTH: f64 = 20.0;

fn measure(ermine: &Ermine, case: &Case) -> Result<[f64; 2]> {
    let run: Run = ermine.measure(case, super::FLAGS, LIMIT, &mut Checker::default())?;
    anyhow::ensure!(run.fault.is_none(), "{}: {}", case.id, run.fault.unwrap_or_default());
    Ok([run.seconds, run.megabytes].map(|figure| figure.unwrap_or(f64::INFINITY)))
}

fn show([seconds, megabytes]: [f64; 2]) -> String {
    if seconds.is_finite() {
        format!("{}, {megabytes:.0} MB", time(seconds))
    } else {
        "out of time".to_owned()
    }
}

pub(super) fn degrees(stress: &mut Stress, ermine: &Ermine) -> Result<()> {
    type Kind = (&'static str, [usize; 2], fn(usize) -> Result<Case>);
    let kinds: [Kind; 7] = [
        ("order of a cyclic group", [10007, 100_003], |n| Ok(order("cyclic", &cyclic(n)?))),
        ("its 2-closure", [10007, 100_003], |n| {
            Ok(two_closure("cyclic", &cyclic(n)?, &Order::product([n])))
        }),
        ("canonical subset under it", [10007, 100_003], |n| {
            let [case, _] = canonical("cyclic", &cyclic(n)?, &subset(&cyclic(n)?, n / 2));
            Ok(case)
        }),
        ("order of PSL(2,p)", [5004, 50022], |n| Ok(order("psl", &scrambled(&psl(2, n - 1)?)?))),
        ("order of disjoint transpositions", [8000, 80000], |n| {
            Ok(order("transpositions", &young(repeat_n(2, n / 2))?))
        }),
        ("order of a Young subgroup", [1250, 12500], |n| {
            Ok(order(
                "young",
                &young(repeat_n(10..=15, n / 125).flatten().chain(repeat_n(50, n / 125)))?,
            ))
        }),
        ("its normaliser", [1250, 12500], |n| {
            let group = young(repeat_n(10..=15, n / 125).flatten().chain(repeat_n(50, n / 125)))?;
            Ok(normaliser("young", &group, &(group.order() * &Order::factorial(n / 125).pow(7))))
        }),
    ];
    let (mut rows, mut worst) = (Vec::new(), [0.0f64; 2]);
    for (name, [degree, larger], build) in kinds {
        let (small, large) = (measure(ermine, &build(degree)?)?, measure(ermine, &build(larger)?)?);
        let ratios = [0, 1].map(|i| large[i] / small[i]);
        worst = [0, 1].map(|i| worst[i].max(ratios[i]));
        rows.push([
            name.to_owned(),
            degree.to_string(),
            show(small),
            show(large),
            times(Some(ratios[0])),
            times(Some(ratios[1])),
        ]);
    }
    stress.details += &table(
        ["Problem", "Degree", "At that degree", "At ten times", "Time grows", "Memory grows"],
        rows,
    );
    stress.targets.push([
        "ten times the degree".to_owned(),
        format!("time and memory at most {MOST_GROWTH}×"),
        format!("at most {} and {}", times(Some(worst[0])), times(Some(worst[1]))),
        verdict(worst.iter().all(|&ratio| ratio <= MOST_GROWTH)),
    ]);
    Ok(())
}

pub(super) fn cubes(stress: &mut Stress, ermine: &Ermine) -> Result<()> {
    let (mut rows, mut slowest) = (Vec::new(), 0.0f64);
    for n in 2..=15 {
        let (group, keeping_colours) = cube(n)?;
        let faces =
            (0..6).map(|face| Object::set(Point::all(6 * n * n).skip(face * n * n).take(n * n)));
        let colouring =
            stabiliser("partition/cube", &group, Object::list(faces), Some(&keeping_colours));
        let figures = [measure(ermine, &order("cube", &group))?, measure(ermine, &colouring)?];
        slowest = slowest.max(figures[0][0]).max(figures[1][0]);
        if n.is_multiple_of(3) {
            rows.push([
                format!("{n}×{n}×{n}"),
                group.degree().to_string(),
                show(figures[0]),
                show(figures[1]),
            ]);
        }
    }
    stress.details +=
        &format!("\n{}", table(["Cube", "Degree", "Order", "Stabiliser of its colouring"], rows));
    stress.targets.push([
        "cubes up to 15×15×15, and their colourings".to_owned(),
        format!("each within {} s", LIMIT.as_secs()),
        if slowest.is_finite() {
            format!("at most {}", time(slowest))
        } else {
            "out of time".to_owned()
        },
        verdict(slowest.is_finite()),
    ]);
    Ok(())
}
