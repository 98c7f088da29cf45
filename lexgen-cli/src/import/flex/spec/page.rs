//! Layout: indentation, blank lines, wrapping and where comments go.

const WIDTH: usize = 100;
const INDENT: &str = "    ";

#[derive(Default)]
pub struct Page {
    text: String,
    /// The modes of the open block.
    block: Option<String>,
    /// False at the top of the page or of a block, where no blank line goes.
    is_under_way: bool,
    wants_gap: bool,
}

impl Page {
    pub fn line(&mut self, line: &str) {
        if self.wants_gap && self.is_under_way {
            self.text.push('\n');
        }
        (self.wants_gap, self.is_under_way) = (false, true);
        self.text.extend([self.indent(), line, "\n"]);
    }

    /// Asks for a blank line before whatever comes next in the same block.
    pub fn gap(&mut self) {
        self.wants_gap = true;
    }

    /// The space after the slashes keeps a line from becoming a doc comment.
    pub fn comment(&mut self, lines: impl IntoIterator<Item = String>) {
        for line in lines {
            self.line(format!("// {line}").trim_end());
        }
    }

    /// Writes a rule or a `let`. A short remark goes after it, and a long one above.
    pub fn statement(&mut self, head: &str, branches: &[String], tail: &str, mut remark: Vec<String>) {
        let room = WIDTH - self.indent().len();
        let mut lines = Vec::new();
        let mut line = head.to_owned();
        for (i, branch) in branches.iter().enumerate() {
            if i > 0 && line.len() + " | ".len() + branch.len() + tail.len() > room {
                lines.push(std::mem::replace(&mut line, format!("{INDENT}| {branch}")));
            } else {
                line.extend([if i == 0 { " " } else { " | " }, branch]);
            }
        }
        line += tail;
        if let [only] = &remark[..]
            && line.len() + " // ".len() + only.len() <= room
        {
            line.extend([" // ", only]);
            remark.clear();
        }
        let is_set_off = !remark.is_empty();
        self.wants_gap |= is_set_off && !self.ends_in_comment();
        self.comment(remark);
        lines.iter().chain([&line]).for_each(|line| self.line(line));
        self.wants_gap = is_set_off;
    }

    /// Goes on in the block of these modes, or with `None` outside any.
    pub fn enter(&mut self, block: Option<String>) {
        if block == self.block {
            return;
        }
        if self.block.take().is_some() {
            self.text += "}\n";
        }
        self.gap();
        if let Some(modes) = &block {
            self.line(&format!("mode {modes} {{"));
            self.is_under_way = false;
        }
        self.block = block;
    }

    pub fn finish(mut self) -> String {
        self.enter(None);
        self.text
    }

    fn indent(&self) -> &'static str {
        if self.block.is_some() { INDENT } else { "" }
    }

    fn ends_in_comment(&self) -> bool {
        self.text.lines().next_back().is_some_and(|line| line.trim_start().starts_with("//"))
    }
}
