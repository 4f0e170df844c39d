//! HTML and XML: users' text inside them, and the shell of a page.

mod page;

pub(crate) use page::Page;
use serde::Serialize;

/// Text that stays text in an element or a quoted attribute. Characters that XML cannot hold
/// become U+FFFD.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\t' | '\n' => escaped.push(character),
            '\r' => escaped.push_str("&#13;"),
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// JSON that cannot end the `<script>` element that holds it.
pub(crate) fn script_json(data: &impl Serialize) -> String {
    serde_json::to_string(data).expect("the keys of its maps are strings").replace('<', "\\u003c")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_and_control_characters_do_not_get_through() {
        assert_eq!(escape("<a b=\"&'\">\u{1b}é"), "&lt;a b=&quot;&amp;&#39;&quot;&gt;\u{fffd}é");
        assert_eq!(script_json(&["</script>"]), r#"["\u003c/script>"]"#);
    }
}
