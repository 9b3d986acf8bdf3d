//! Bad input exits 2 with one message that names the cause.

use std::fs;

use crate::support::{edgelab, printed};
use crate::{text, write_cabs};

#[track_caller]
pub fn assert_refused(args: &[&str], cause: &str) {
    let output = edgelab(args);
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), &*output.stdout), (Some(2), &[][..]), "{message}");
    assert!(message.contains(cause) && message.lines().count() == 1, "{message}");
}

#[test]
fn bad_scenarios() {
    let link = printed(&["link", "streaming"]);
    assert_refused(&["run", &link[..link.len() / 2]], "cut off");
    assert_refused(&["run", "streaming", "--set", "zipf=9"], "`zipf` must be a number from 0 to 3");
    assert_refused(&["run", "streaming", "--set", "treshold=1"], "Did you mean `threshold`?");
    assert_refused(&["run", "streaming", "--set", "zipf"], "key=value");
    assert_refused(&["run", "streaming", "--set", "mobility=trace"], "--trace PATH");
    assert_refused(&["run", "streming"], "Did you mean `streaming`?");
    assert_refused(&["run", "absent.json"], "cannot read absent.json");
    assert_refused(&["params", "steaming"], "Did you mean `streaming`?");
}

#[test]
fn bad_traces() {
    let folder = tempfile::tempdir().unwrap();
    let gzip_header = b"\x1f\x8b\x08\0\0\0\0\0\0\x03";
    for (name, bytes, cause) in [("empty.tar.gz", &b""[..], "empty"), ("cut.tar.gz", gzip_header, "cut off")]
    {
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        assert_refused(&["run", "streaming", "--trace", text(&path)], cause);
        assert_refused(&["inspect", text(&path)], name);
    }
    assert_refused(&["inspect", "absent"], "cannot read absent");
}

#[test]
fn a_link_runs_on_another_trace_only_when_told_to() {
    let parent = tempfile::tempdir().unwrap();
    let (named, other) = (write_cabs(parent.path(), 60), write_cabs(parent.path(), 61));
    let link = printed(&["link", "streaming", "--trace", text(&named)]);
    assert_refused(&["run", &link], "needs the trace cabs-60");
    assert_refused(&["run", &link, "--trace", text(&other)], "needs the trace cabs-60");
    assert!(printed(&["run", &link, "--trace", text(&named)]).contains("3600"));
    assert!(printed(&["run", &link, "--trace", text(&other), "--set", "mobility=trace"]).contains("3660"));
}

#[test]
fn a_failed_run_leaves_the_output_file_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("results.csv");
    fs::write(&file, "earlier").unwrap();
    assert_refused(&["run", "streaming", "--set", "zipf=9", "-o", text(&file)], "zipf");
    assert_eq!(fs::read_to_string(&file).unwrap(), "earlier");
    assert_refused(
        &["run", "streaming-full", "-o", text(&folder.path().join("absent/results.csv"))],
        "no folder",
    );
}
