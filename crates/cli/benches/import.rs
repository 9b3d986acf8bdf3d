//! How the time of an import grows, and how soon each limit is refused with memory capped at 1 GB.

mod figures;

use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use flate2::Compression;
use flate2::write::GzEncoder;

const ENDLESS: u64 = u64::MAX;

struct Input {
    name: &'static str,
    start: &'static str,
    row: fn(u64) -> String,
    end: &'static str,
}

const FIXES: Input = Input {
    name: "CSV fixes",
    start: "id,time,lat,lon\n",
    row: |n| format!("{},{},37.{},-122.4\n", n % 500, 1_211_000_000 + n / 500, n % 99_991),
    end: "",
};
const GPX: Input = Input {
    name: "GPX points",
    start: "<gpx><trk><trkseg>",
    row: |n| format!("<trkpt lat='37.{n}' lon='2'><time>2008-05-17T13:00:04Z</time></trkpt>"),
    end: "</trkseg></trk></gpx>",
};
const IDS: Input = Input { name: "Request ids", start: "", row: |n| format!("{}\n", n % 99_991), end: "" };
const NAMES: Input = Input { name: "Distinct ids", start: "", row: |n| format!("/video/{n}\n"), end: "" };
const LINKS: Input = Input {
    name: "Links",
    start: "source,target\n",
    row: |n| format!("{},{}\n", n % 9973, n % 9967),
    end: "",
};
const LINE: Input = Input {
    name: "GeoJSON points",
    start: r#"{"type": "LineString", "coordinates": ["#,
    row: |n| format!("[11.{n}1, 48],"),
    end: "[0, 1]]}",
};

/// The seconds that `edgelab inspect` takes over what `write` sends it, and its message.
fn inspect(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> (f64, String) {
    let start = Instant::now();
    let mut child = Command::new("sh")
        .args(["-c", "ulimit -v 1000000; exec \"$0\" inspect /dev/stdin", env!("CARGO_BIN_EXE_edgelab")])
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A refusal closes the pipe.
    let _ = write(&mut io::BufWriter::new(child.stdin.take().unwrap()));
    let message = String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap();
    (start.elapsed().as_secs_f64(), message.split(". ").next().unwrap().to_owned())
}

fn write_rows(input: &Input, rows: u64, out: &mut dyn Write) -> io::Result<()> {
    out.write_all(input.start.as_bytes())?;
    (0..rows).try_for_each(|n| out.write_all((input.row)(n).as_bytes()))?;
    out.write_all(input.end.as_bytes())
}

fn main() {
    let (mut steepest, mut slowest) = (0.0f64, 0.0f64);
    for (input, rows) in [(FIXES, 200_000), (GPX, 90_000), (IDS, 900_000), (LINKS, 90_000), (LINE, 90_000)] {
        let [short, long] = [rows, 10 * rows].map(|rows| {
            let mut bytes = Vec::new();
            write_rows(&input, rows, &mut bytes).unwrap();
            (0..3).map(|_| inspect(|out| out.write_all(&bytes)).0).fold(f64::INFINITY, f64::min)
        });
        println!(
            "{}: {rows} in {short:.3} s, ten times as many in {:.1} times that",
            input.name,
            long / short
        );
        steepest = steepest.max(long / short);
    }
    let work = "Ten times the input, the worst of five formats";
    figures::report(work, &format!("{steepest:.1}×"), "13× at most", steepest <= 13.0);
    for input in [FIXES, IDS, NAMES, LINKS, LINE] {
        let (seconds, message) = inspect(|out| write_rows(&input, ENDLESS, out));
        println!("{} without end: {seconds:.1} s, {message}", input.name);
        slowest = slowest.max(seconds);
    }
    let mut zeros = GzEncoder::new(Vec::new(), Compression::best());
    zeros.write_all(&vec![0; 1 << 24]).unwrap();
    let zeros = zeros.finish().unwrap();
    let (seconds, message) = inspect(|out| (0..ENDLESS).try_for_each(|_| out.write_all(&zeros)));
    println!("An archive without end: {seconds:.1} s, {message}");
    let measured = format!("{seconds:.1} s for an archive, and {:.1} s at most", slowest.max(seconds));
    figures::note("Refusing input without end, under a cap of 1 GB", &measured);
}
