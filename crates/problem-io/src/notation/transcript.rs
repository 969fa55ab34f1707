//! A copied terminal: what was typed at its prompts, and what was printed in reply.

/// Each with whether its statements end in a semicolon.
const PROMPTS: [(&str, bool); 5] =
    [("gap>", true), ("brk>", true), ("sage:", false), (">>>", false), ("julia>", false)];
/// Magma's only prompt, and GAP's for a statement that goes on.
const BARE: &str = ">";
const CONTINUATIONS: [&str; 3] = ["....:", "... ", BARE];

/// What was typed and what was printed last, if the text has prompts. In each, all else is blank,
/// so that offsets hold.
pub(super) fn split(text: &str) -> Option<(String, Option<String>)> {
    if !text.contains('>') && !text.contains("sage:") {
        return None;
    }
    let lines =
        || text.split_inclusive('\n').map(|line| line.trim_start_matches([' ', '\t', '\u{feff}']));
    let prompt = |line: &str| PROMPTS.into_iter().find(|(prompt, _)| line.starts_with(prompt));
    let is_magma = lines()
        .find(|line| {
            !line.trim().is_empty() && !line.starts_with("Magma V") && !line.starts_with("Type ?")
        })?
        .starts_with(BARE);
    let (_, has_semicolons) = lines().find_map(prompt).or(is_magma.then_some((BARE, true)))?;
    let (mut typed, mut printed) = (String::new(), None::<std::ops::Range<usize>>);
    let (mut depth, mut is_open, mut has_begun) = (0isize, false, false);
    for line in text.split_inclusive('\n') {
        search::perm_core::checkpoint(4 * line.len());
        let bare = line.trim_start_matches([' ', '\t', '\u{feff}']);
        let mark = prompt(bare)
            .map(|(mark, _)| mark)
            .or(CONTINUATIONS.into_iter().find(|mark| bare.starts_with(mark)));
        let is_assignment = bare
            .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_' || c == ' ')
            .starts_with(":=");
        has_begun |= mark.is_some();
        let input = match mark {
            Some(mark) => &bare[mark.len()..],
            None if is_open || is_assignment && printed.is_none() => line,
            None => {
                if has_begun && !bare.trim().is_empty() {
                    printed.get_or_insert(typed.len()..0).end = typed.len() + line.len();
                }
                &line[line.trim_end_matches('\n').len()..]
            }
        };
        typed.extend(std::iter::repeat_n(' ', line.len() - input.len()));
        typed += input;
        let code =
            input.split('#').next().and_then(|code| code.split("//").next()).unwrap_or("").trim();
        if !code.is_empty() {
            depth += code.matches(['(', '[', '{']).count() as isize
                - code.matches([')', ']', '}']).count() as isize;
            is_open = if has_semicolons {
                !code.ends_with(';')
            } else {
                depth > 0 || code.ends_with('=')
            };
            printed = None;
        }
    }
    let printed = printed.filter(|range| text[range.clone()].contains(['(', '[']));
    Some((typed, printed.map(|range| " ".repeat(range.start) + &text[range])))
}
