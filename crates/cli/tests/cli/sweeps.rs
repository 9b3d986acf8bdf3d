use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use crate::refusals::assert_refused;
use crate::support::{edgelab, printed};
use crate::text;

const SWEEP: &str =
    "sweep streaming-small --set hours=0.1 --set runs=3 --vary buffer_share=0:0.5:0.25 --vary zipf=0.5,1";

fn sweep<'a>(options: &[&'a str]) -> Vec<&'a str> {
    SWEEP.split(' ').chain(options.iter().copied()).collect()
}

fn journals(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "partial")).collect()
}

#[test]
fn one_job_two_jobs_and_shards_under_gnu_parallel_agree() {
    let whole = printed(&sweep(&["--format", "json", "--jobs", "1"]));
    assert_eq!(printed(&sweep(&["--format", "json", "--jobs", "2"])), whole);

    let folder = tempfile::tempdir().unwrap();
    let parallel = Command::new("parallel")
        .args(["--quote", env!("CARGO_BIN_EXE_edgelab")])
        .args(sweep(&["--jobs", "1", "--shard", "{}/4", "-o", "shard-{}.json", ":::", "1", "2", "3", "4"]))
        .current_dir(&folder)
        .env("PARALLEL_HOME", folder.path())
        .output();
    let Ok(parallel) = parallel else { return eprintln!("SKIPPED: GNU Parallel is absent") };
    assert!(parallel.status.success(), "{}", String::from_utf8_lossy(&parallel.stderr));
    let paths = [4, 2, 1, 3].map(|index| folder.path().join(format!("shard-{index}.json")));
    let merge = [&["merge"][..], &paths.each_ref().map(|path| text(path))].concat();
    assert_eq!(printed(&[&merge[..], &["--format", "json"]].concat()), whole);
    assert_refused(&merge[..4], "shard 3/4 is missing");
    assert_eq!(journals(folder.path()), [] as [PathBuf; 0]);
}

#[test]
fn a_killed_sweep_resumes_without_redoing_its_runs() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("results.json");
    let args = sweep(&["--set", "runs=12", "--jobs", "1", "--format", "json", "-o", text(&output)]);
    let mut child =
        Command::new(env!("CARGO_BIN_EXE_edgelab")).args(&args).stderr(Stdio::null()).spawn().unwrap();
    let finished = || Some(fs::read_to_string(journals(folder.path()).first()?).ok()?.matches('\n').count());
    while finished().unwrap_or(0) < 2 {
        assert!(child.try_wait().unwrap().is_none(), "the sweep ended before it could be killed");
        sleep(Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let (kept, journal) = (finished().unwrap(), &journals(folder.path())[0]);
    // A marked value shows that the run is not done again. A cut line stands for a kill during a write.
    let lines = fs::read_to_string(journal).unwrap();
    let first = lines.lines().next().unwrap();
    let marked = first.replacen("{\"hit_ratio\":", "{\"hit_ratio\":7,\"was\":", 1);
    fs::write(journal, lines.replacen(first, &marked, 1) + &first[..30]).unwrap();

    let stderr = String::from_utf8(edgelab(&args).stderr).unwrap();
    assert!(stderr.contains(&format!("with {kept} of 72 runs already done")), "{stderr}");
    assert_eq!(journals(folder.path()), [] as [PathBuf; 0]);
    let resumed = fs::read_to_string(&output).unwrap();
    printed(&args);
    let trials =
        |text: &str| text.split("\"trials\"").nth(1).unwrap().lines().map(str::to_owned).collect::<Vec<_>>();
    let (resumed, whole) = (trials(&resumed), trials(&fs::read_to_string(&output).unwrap()));
    let changed: Vec<_> = resumed.iter().zip(&whole).filter(|(resumed, whole)| resumed != whole).collect();
    assert!(resumed.len() == whole.len() && changed.len() == 1 && changed[0].0.contains("\"hit_ratio\":7.0"));
}

#[test]
fn results_and_links_run_again_and_charts_are_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let (results, svg) = (folder.path().join("results.json"), folder.path().join("chart.svg"));
    let options = ["--warm-up", "0.5", "--baseline", "pop-cache"];
    printed(&sweep(
        &[&options[..], &["--format", "json", "-o", text(&results), "--svg", text(&svg)]].concat(),
    ));
    let svg = fs::read_to_string(svg).unwrap();
    assert!(svg.starts_with("<svg xmlns") && svg.matches("class=\"mark\"").count() == 6, "{svg}");

    let csv = printed(&["sweep", text(&results), "--format", "csv"]);
    let head =
        "model,seed,buffer_share,zipf,scheme,metric,mean,ci95,runs,baseline,difference,difference_ci95";
    assert_eq!(csv.lines().next(), Some(head));
    assert_eq!(csv.lines().filter(|line| line.contains(",hit_ratio,")).count(), 12);
    let link = printed(&sweep(&[&options[..], &["--link"]].concat()));
    assert_eq!(printed(&["sweep", link.trim(), "--format", "csv"]), csv);
    assert_ne!(printed(&sweep(&["--format", "csv"])), csv);
}

#[test]
fn bad_sweeps_are_refused_before_they_start() {
    for (options, cause) in [
        ("--vary files=1:2000:1 --set runs=1000", "limit is 100000"),
        ("--vary zipf", "needs the form"),
        ("--vary zipf=1 --shard 0/2", "from 1 to N"),
        ("--vary zipf=1 --shard 1/2 --format csv", "always JSON"),
        ("--vary zipf=1 --warm-up -1", "from 0 to 0.95"),
        ("--vary zipf=1 --metric hits", "unknown metric"),
        ("--vary zipf=1 --baseline lru", "unknown baseline"),
        ("--vary zipf=1 --svg /no/such/folder.svg", "no folder"),
        ("--vary mobility=city,trace", "--trace"),
    ] {
        assert_refused(
            &["sweep", "streaming-small"].into_iter().chain(options.split(' ')).collect::<Vec<_>>(),
            cause,
        );
    }
}

#[test]
fn a_closed_form_is_drawn_beside_each_scheme_that_has_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chart.svg");
    let sweep = "sweep cells-small --set schemes=femto,multi-lru-one --vary overlap=2,3 --svg";
    printed(&sweep.split(' ').chain([text(&path)]).collect::<Vec<_>>());
    let svg = fs::read_to_string(path).unwrap();
    assert!(svg.contains("FemtoCaching, in theory") && !svg.contains("one, in theory"));
}
