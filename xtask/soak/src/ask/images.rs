//! Canonical and least images.

use itertools::Itertools;
use search::{
    GraphBuilder, Group, Image, Images, Object, Perm, Point, Scheme, SmallGraph, SmallImages, View,
};

use super::solutions::{Constraint, Statement};
use super::trial::{Trial, unless_stopped};
use crate::draw::{self, Generated};
use crate::tuning::Tuning;

fn scheme(trial: &mut Trial) -> Scheme {
    let scheme =
        [Scheme::Ermine1, Scheme::Ermine1, Scheme::Fast1, Scheme::FAST][trial.rng.usize(..4)];
    trial.show("scheme", &scheme);
    scheme
}

/// The image is the same across the orbit, from any generators, and under any settings.
pub(super) fn canonical(trial: &mut Trial) {
    let (host, object) = match trial.rng.u8(..8) {
        0..=2 => (None, draw::graph(&mut trial.rng)),
        3 => {
            let group = trial.group(18);
            (None, (group.degree, [(); 2].map(|()| group.group().into())))
        }
        _ => {
            let host = trial.group(48);
            let (degree, (object, _)) = (host.degree, draw::object_in(&host, &mut trial.rng));
            (Some(host), (degree, [object.clone(), object]))
        }
    };
    let ((degree, [object, _]), scheme) = (object, scheme(trial));
    trial.show("object", &object);
    let (x, groups) = match &host {
        Some(host) => {
            trial.show("group", host);
            let respelled = host.respelled(0, &mut trial.rng);
            (
                host.oracle().element(&mut trial.rng),
                [trial.spell(host), respelled.group(), host.group()],
            )
        }
        None => (Perm::random(degree, trial.rng.u64(..)), [degree; 3].map(Group::symmetric)),
    };
    let [first, second, third] = groups.map(|group| Images::new(group).scheme(scheme));
    let image = |images: Images, object: &Object| unless_stopped(images.canonical(object));
    let own = image(first.threads(trial.threads()), &object).expect("it has no limit");
    check_image(host.as_ref(), degree, &object, &own);
    let moved = image(second.threads(trial.threads()).limits(trial.limits()), &object.act(&x));
    let usual = Tuning::default().during(|| image(third, &object.act(&x.inverse())));
    for (other, why) in [(moved, "across its orbit"), (usual, "with the settings")] {
        let printed = other.map(|other| other.object.to_string());
        assert!(
            printed.is_none_or(|text| text == own.object.to_string()),
            "the image changes {why}"
        );
    }
}

fn check_image(host: Option<&Generated>, degree: usize, object: &Object, image: &Image) {
    assert!(host.is_none_or(|host| host.oracle().contains(&image.representative)));
    assert_eq!(object.act(&image.representative), image.object, "the element gives another image");
    let within = host.map(|host| Constraint::Within(host.clone(), Perm::default()));
    let constraints =
        within.into_iter().chain([Constraint::Transport(object.clone(), object.clone())]);
    Statement::new(degree, constraints.collect()).check_group(Some(&image.stabiliser));
}

/// A stream of small graphs gets the images that each would get alone.
pub(super) fn small_graph(trial: &mut Trial) {
    let (scheme, rng) = (scheme(trial), &mut trial.rng);
    let (mut stream, is_directed) = (SmallImages::new(scheme), rng.u8(..4) == 0);
    for _ in 0..4 {
        let (degree, density) = (rng.usize(1..=9), rng.f64());
        let mut small = SmallGraph::new(degree, is_directed).expect("it is small");
        let mut builder = if is_directed { GraphBuilder::digraph() } else { GraphBuilder::graph() };
        for (a, b) in (0..degree).cartesian_product(0..degree) {
            if (is_directed || a < b) && rng.f64() < density {
                small.join_if(a, b, true);
                builder.join(Point::from_index(a), Point::from_index(b), None);
            }
        }
        let graph = Object::from(builder.build().expect("there are no labels"));
        let images = Images::new(Group::symmetric(degree)).scheme(scheme);
        let moved = graph.act(&Perm::random(degree, rng.u64(..)));
        let image = unless_stopped(images.canonical(&moved)).expect("it has no limit").object;
        if let (Some(quick), View::Graph(graph)) = (stream.canonical(&small), image.view()) {
            let arcs = (0..degree).flat_map(|a| quick.heads(a).map(move |b| (a, b)));
            let arcs = arcs.filter(|&(a, b)| is_directed || a < b);
            let named =
                arcs.map(|(a, b)| (Point::from_index(a).into(), Point::from_index(b).into(), None));
            assert!(named.eq(graph.arcs()), "a stream gives {moved} another image");
        }
    }
}

pub(super) fn least(trial: &mut Trial) {
    let host = trial.group(32);
    let points = draw::points(trial.rng.usize(..=host.degree.min(12)), host.degree, &mut trial.rng);
    let object = if trial.rng.u8(..8) == 0 { Object::list(points) } else { Object::set(points) };
    trial.show("group", &host);
    trial.show("object", &object);
    let (images, oracle) =
        (Images::new(trial.spell(&host)).threads(trial.threads()), host.oracle());
    let own = unless_stopped(images.minimal(&object)).expect("it has no limit");
    check_image(Some(&host), host.degree, &object, &own);
    let least = if oracle.has_at_most(20_000) {
        oracle.elements().iter().map(|g| object.act(g)).min()
    } else {
        let moved = object.act(&oracle.element(&mut trial.rng));
        let plain = || unless_stopped(Images::new(host.group()).minimal(&moved));
        Tuning::plainest().during(plain).map(|image| image.object)
    };
    assert_eq!(Some(&own.object), least.as_ref(), "the image is not the least");
    for other in [&object, &own.object] {
        assert_eq!(unless_stopped(images.is_minimal(other)), Some(*other == own.object));
    }
}
