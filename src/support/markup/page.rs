//! The shell of every HTML report: one file that loads nothing else.

use super::escape;

/// The colours, for light and dark screens, and the rules that the reports share.
const COMMON_STYLE: &str = include_str!("page.css");

pub(crate) struct Page<'a> {
    /// Plain text, as is the heading.
    pub title: &'a str,
    pub heading: &'a str,
    /// It follows the common stylesheet.
    pub style: &'static str,
    pub body: &'a str,
    /// A page with none may run none.
    pub script: Option<&'static str>,
}

impl Page<'_> {
    pub fn html(&self) -> String {
        let Page { style, body, .. } = self;
        let [title, heading] = [self.title, self.heading].map(escape);
        let (permission, script) = match self.script {
            Some(code) => ("; script-src 'unsafe-inline'", format!("<script>\n{code}</script>\n")),
            None => ("", String::new()),
        };
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'{permission}">
<title>{title}</title>
<style>
{COMMON_STYLE}{style}</style>
</head>
<body>
<h1>{heading}</h1>
{body}{script}</body>
</html>
"#
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_page_with_a_script_may_run_one() {
        let page = |script| Page { title: "<", heading: ">", style: "", body: "", script }.html();
        assert!(page(None).contains("default-src 'none'") && !page(None).contains("script"));
        assert!(page(Some("f()")).contains("script-src 'unsafe-inline'"));
        assert!(page(None).contains("<title>&lt;</title>") && page(None).contains("<h1>&gt;</h1>"));
    }
}
