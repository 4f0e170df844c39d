//! What Linux says about memory. Other systems say nothing, and so set no cap.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::LazyLock;

/// In bytes.
pub(super) struct Ulimits {
    /// `ulimit -v` or `ulimit -d`. Both count what is reserved and never touched.
    pub reserved: Option<usize>,
    /// `ulimit -m`, which Linux leaves to the program.
    pub resident: Option<usize>,
}

pub(super) static ULIMITS: LazyLock<Ulimits> = LazyLock::new(|| {
    let text = read_to_string("/proc/self/limits").unwrap_or_default();
    let reserved = ["Max address space", "Max data size"].map(|name| number_after(&text, name));
    let reserved = reserved.into_iter().flatten().min();
    Ulimits { reserved, resident: number_after(&text, "Max resident set") }
});

fn number_after(text: &str, name: &str) -> Option<usize> {
    text.lines().find_map(|line| line.strip_prefix(name))?.split_whitespace().next()?.parse().ok()
}

/// The sum of some lines of a file that counts in kilobytes.
fn bytes_in(path: &str, names: &[&str]) -> Option<usize> {
    let text = read_to_string(path).ok()?;
    names.iter().map(|name| number_after(&text, name)?.checked_mul(1024)).sum()
}

pub(super) fn reserved() -> Option<usize> {
    bytes_in("/proc/self/status", &["VmSize:"])
}

pub(super) fn resident() -> Option<usize> {
    bytes_in("/proc/self/status", &["VmRSS:"])
}

/// What the machine has left for all its processes.
pub(super) fn available() -> Option<usize> {
    bytes_in("/proc/meminfo", &["MemAvailable:", "SwapFree:"])
}

pub(super) fn container_cap() -> Option<usize> {
    least_cap(&read_to_string("/proc/self/cgroup").ok()?, Path::new("/sys/fs/cgroup"))
}

/// The least cap of the control groups that a process is in, and of those around them.
fn least_cap(memberships: &str, root: &Path) -> Option<usize> {
    let cap_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => (root.to_path_buf(), "memory.max"),
            "memory" => (root.join("memory"), "memory.limit_in_bytes"),
            _ => return None,
        };
        let cap = |group| read_to_string(root.join(group).join(file)).ok()?.trim().parse().ok();
        Path::new(group.trim_start_matches('/')).ancestors().filter_map(cap).min()
    };
    memberships.lines().filter_map(cap_of).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tightest_group_sets_the_cap() {
        let root = tempfile::tempdir().unwrap();
        for (file, cap) in [
            ("jobs/one/memory.max", "max\n"),
            ("jobs/memory.max", "2000\n"),
            ("memory/memory.limit_in_bytes", "3000\n"),
        ] {
            let file = root.path().join(file);
            std::fs::create_dir_all(file.parent().unwrap()).unwrap();
            std::fs::write(file, cap).unwrap();
        }
        assert_eq!(least_cap("0::/jobs/one\n", root.path()), Some(2000));
        // Inside a container, the group's own folder is mounted as the root.
        assert_eq!(least_cap("5:cpu:/jobs\n4:memory:/docker/a1\n", root.path()), Some(3000));
        assert_eq!(least_cap("0::/\n", root.path()), None);
    }
}
