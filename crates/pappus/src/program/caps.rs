//! Defaults that fit the caps which Linux puts on the process's memory. Other systems are taken to
//! set none.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

use pappus_arith::budget::DEFAULT_MAX_MEMORY;

use super::STACK_BYTES;

/// The first number after a label that starts a line.
fn number_after(label: &str, text: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// The caps of `ulimit` on all address space and on data. They count it whether it is used or not.
fn address_caps() -> [Option<u64>; 2] {
    let limits = read_to_string("/proc/self/limits").unwrap_or_default();
    ["Max address space", "Max data size"].map(|label| number_after(label, &limits))
}

/// The files that hold the caps of the process's control group and of each group around it.
fn group_cap_files(groups: &str, mounts: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for mount in mounts.lines() {
        let fields: Vec<&str> = mount.split(' ').collect();
        let [_, _, _, root, folder, .., kind, _, options] = fields[..] else { continue };
        let has = |list: &str, name: &str| list.split(',').any(|item| item == name);
        let (controller, file) = match kind {
            "cgroup2" => ("", "memory.max"),
            "cgroup" if has(options, "memory") => ("memory", "memory.limit_in_bytes"),
            _ => continue,
        };
        let group = groups.lines().find_map(|line| {
            let (controllers, path) = line.split_once(':')?.1.split_once(':')?;
            has(controllers, controller).then_some(Path::new(path))
        });
        // A container may mount its own group as the root.
        let inner = group.and_then(|group| group.strip_prefix(root).ok()).unwrap_or(Path::new(""));
        files.extend(inner.ancestors().map(|group| Path::new(folder).join(group).join(file)));
    }
    files
}

fn group_cap() -> Option<u64> {
    let groups = read_to_string("/proc/self/cgroup").ok()?;
    let mounts = read_to_string("/proc/self/mountinfo").ok()?;
    let files = group_cap_files(&groups, &mounts);
    files.iter().filter_map(|file| read_to_string(file).ok()?.trim().parse().ok()).min()
}

/// Estimates leave out what work needs beside its result, so only three fifths are offered.
fn offered(bytes: u64) -> u64 {
    bytes / 5 * 3
}

/// The program's size limit in bytes.
pub fn max_memory() -> u64 {
    let caps = address_caps().into_iter().chain([group_cap()]).flatten();
    caps.map(offered).fold(DEFAULT_MAX_MEMORY, u64::min)
}

/// The size limit in a process that holds much else: what its caps leave of their room now.
pub fn room() -> u64 {
    let status = read_to_string("/proc/self/status").unwrap_or_default();
    let caps = address_caps().into_iter().chain([group_cap()]);
    let left = caps.zip(["VmSize:", "VmData:", "RssAnon:"]).filter_map(|(cap, usage)| {
        Some(cap?.saturating_sub(1024 * number_after(usage, &status).unwrap_or(0)))
    });
    left.map(offered).min().unwrap_or(u64::MAX)
}

/// As many threads as have room for their stacks in an eighth of the address space; 0 stands for
/// one to each core.
pub fn threads() -> usize {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let cap = address_caps().into_iter().flatten().min();
    cap.map_or(0, |cap| cores().min((cap / 8 / STACK_BYTES as u64).max(1) as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_files(groups: &str, mounts: &str, expected: &[&str]) {
        let expected: Vec<&Path> = expected.iter().map(Path::new).collect();
        assert_eq!(group_cap_files(groups, mounts), expected);
    }

    #[test]
    fn every_enclosing_group_counts() {
        assert_files(
            "0::/jobs/7\n",
            "22 1 8:1 / / rw - ext4 /dev/sda rw\n30 23 0:26 / /cg rw shared:4 - cgroup2 none rw\n",
            &["/cg/jobs/7/memory.max", "/cg/jobs/memory.max", "/cg/memory.max"],
        );
    }

    #[test]
    fn version_one_has_a_tree_for_memory() {
        assert_files(
            "5:cpu:/other\n4:blkio,memory:/job\n",
            "37 36 0:33 / /cpu rw - cgroup cgroup rw,cpu\n\
             40 36 0:36 / /mem rw - cgroup cgroup rw,blkio,memory\n",
            &["/mem/job/memory.limit_in_bytes", "/mem/memory.limit_in_bytes"],
        );
    }

    #[test]
    fn a_container_mounts_its_group_as_the_root() {
        assert_files(
            "4:memory:/docker/abc\n",
            "40 36 0:36 /docker/abc /mem ro - cgroup cgroup rw,memory\n",
            &["/mem/memory.limit_in_bytes"],
        );
    }
}
