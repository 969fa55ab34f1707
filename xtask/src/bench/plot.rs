//! Cases solved against time, a line for each tool, as SVG.

use std::fmt::Write;

use itertools::Itertools;

use super::Run;
use super::report::Report;

/// Okabe and Ito's colours, which stay distinct to colour-blind readers.
const COLOURS: [&str; 10] = [
    "#000000", "#0072b2", "#56b4e9", "#009e73", "#e69f00", "#d55e00", "#cc79a7", "#999999",
    "#7a5c00", "#5e3c99",
];
const EARLIEST: f64 = 1e-3;

pub(super) fn cases_solved(report: &Report<'_>) -> Result<String, std::fmt::Error> {
    let total = report.cases.len();
    let x = |seconds: f64| {
        60.0 + 500.0 * (seconds.max(EARLIEST) / EARLIEST).ln() / (report.limit / EARLIEST).ln()
    };
    let y = |cases: usize| 360.0 - 340.0 * cases as f64 / total as f64;
    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 410" font-family="sans-serif" font-size="13">"#
    )?;
    writeln!(
        svg,
        r#"<title>Cases solved against time</title><rect width="800" height="410" fill="white"/>"#
    )?;
    for (seconds, label) in [
        (1e-3, "1 ms"),
        (1e-2, "10 ms"),
        (0.1, "100 ms"),
        (1.0, "1 s"),
        (10.0, "10 s"),
        (100.0, "100 s"),
    ] {
        if seconds <= report.limit {
            writeln!(
                svg,
                r##"<path d="M{0:.1} 20V360" stroke="#ddd"/><text x="{0:.1}" y="378" text-anchor="middle">{label}</text>"##,
                x(seconds)
            )?;
        }
    }
    for cases in (0..total).step_by(40).chain([total]) {
        writeln!(
            svg,
            r##"<path d="M60 {0:.1}H560" stroke="#ddd"/><text x="52" y="{0:.1}" dy="4" text-anchor="end">{cases}</text>"##,
            y(cases)
        )?;
    }
    writeln!(
        svg,
        r#"<text x="310" y="400" text-anchor="middle">time allowed for each case</text>"#
    )?;
    writeln!(
        svg,
        r#"<text transform="translate(16 190) rotate(-90)" text-anchor="middle">cases solved</text>"#
    )?;
    for (at, ((name, runs), colour)) in report.tools().into_iter().zip(COLOURS).enumerate() {
        let times = runs.values().filter_map(Run::solved).sorted_by(f64::total_cmp).collect_vec();
        let steps: String = times
            .iter()
            .zip(1..)
            .map(|(&seconds, count)| format!("H{:.1}V{:.1}", x(seconds), y(count)))
            .collect();
        let (width, row) = (if at == 0 { 3 } else { 2 }, 30 + 24 * at);
        writeln!(
            svg,
            r#"<path d="M60 360{steps}H560M580 {row}h24" fill="none" stroke="{colour}" stroke-width="{width}"/>"#
        )?;
        writeln!(
            svg,
            r#"<text x="612" y="{row}" dy="4">{name}: {} of {}</text>"#,
            times.len(),
            runs.len()
        )?;
    }
    writeln!(svg, "</svg>").map(|()| svg)
}
