//! A file as people save it gives the clean file's result, or a message that names the doubt.

use crate::samples::*;

#[track_caller]
fn assert_same(clean: &str, variant: impl AsRef<[u8]>) {
    let hash = |bytes: &[u8]| {
        import("sample", bytes).map(|import| (import.data.hash().to_owned(), import.warnings.len()))
    };
    assert_eq!(
        hash(variant.as_ref()),
        Ok(hash(clean.as_bytes()).unwrap()),
        "{}",
        String::from_utf8_lossy(variant.as_ref())
    );
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for clean in texts() {
        let marked = format!("\u{feff}{clean}");
        assert_same(&clean, &marked);
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_same(&clean, marked.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>());
        }
        assert_same(&clean, clean.chars().map(|char| char as u8).collect::<Vec<u8>>());
        for end in ["\r\n", "\r", "\n\n", " \n"] {
            assert_same(&clean, clean.replace('\n', end));
        }
        assert_same(&clean, format!("\n{}", clean.trim_end()));
    }
}

#[test]
fn delimiters_quotes_and_titles_change_nothing() {
    for clean in [CSV, T_DRIVE, APS, OPEN_CELL_ID, WIGLE, REQUESTS] {
        let each_cell = |change: fn(&str) -> String| {
            let line = |line: &str| line.split(',').map(change).collect::<Vec<_>>().join(",") + "\n";
            clean.lines().map(line).collect::<String>()
        };
        for variant in [
            clean.replace(',', "\t"),
            clean.replace(',', "|"),
            format!("sep=;\n{}", clean.replace(',', ";").replace('.', ",")),
            each_cell(|cell| format!(" {cell} ")),
            each_cell(|cell| format!("\"{cell}\"")),
            each_cell(|cell| format!("\"{}\"", cell.replace('.', ","))),
            clean.replace('\n', ",\n,,,\n"),
            format!("Exported on 3 May 2024,,\n\n{clean}"),
        ] {
            assert_same(clean, variant);
        }
    }
    assert_same(THE_ONE, THE_ONE.replace('.', ","));
    assert_same(THE_ONE, format!("Two walkers\n{}", THE_ONE.replace(' ', "\t")));
    assert_same(T_DRIVE, T_DRIVE.replace(',', " "));
    assert_same(T_DRIVE, T_DRIVE.replace("2008-05-17 13:00:04", "1211029204"));
    let titled = import("a", EDGES.replace("# a triangle with a tail", "My network")).unwrap();
    assert_eq!((titled.data.hash(), titled.warnings.len()), (&*clean_hash("a", EDGES), 1));
    assert_same(CSV, CSV.replace("vehicle_id,timestamp,lat,lon", "# Taxi ID,TIME (UTC),Latitude,LNG"));
    assert_same(APS, APS.replace("Pier", "\"Pier \"\"39\"\",\nnorth\""));
}

#[test]
fn spellings_of_time_change_nothing() {
    for (first, second) in [
        ("1211029204000", "1211029264000"),
        ("2008-05-17T15:00:04+02:00", "2008-05-17T13:01:04Z"),
        ("5/17/2008 1:00:04 PM", "5/17/2008 1:01:04 PM"),
        ("17.05.2008 13:00:04", "17.05.2008 13:01:04"),
    ] {
        assert_same(CSV, CSV.replace("1211029204", first).replace("1211029264", second));
    }
    let apart = CSV.replace("timestamp", "date,time").replace("12110292", "2008-05-17,13:0#");
    assert_same(CSV, apart.replace("#04", "0:04").replace("#64", "1:04"));
}

#[test]
fn one_clear_date_settles_the_others() {
    let dated = |last: &str| format!("id,time,lat,lon\na,03/04/2024 00:00,1,2\na,{last} 00:00,1,2\n");
    let start = |columns, last| import_as(columns, dated(last)).map(|import| fixes(&import)[0].1 / 1000);
    let (march_4, april_3) = (1_709_510_400, 1_712_102_400);
    assert_eq!([start("", "13/04/2024"), start("", "04/13/2024")], [Ok(april_3), Ok(march_4)]);
    assert_eq!(
        [start("times=dmy", "05/04/2024"), start("times=mdy", "05/04/2024")],
        [Ok(april_3), Ok(march_4)]
    );
    assert_refused("a.csv", dated("05/04/2024"), &["ambiguous", "times=dmy"]);
}

#[test]
fn doubts_are_named_and_a_mapping_settles_them() {
    let berlin = "a,2008-05-17 13:00:04,52.5,13.4\n";
    for (text, doubt, columns) in [
        (berlin, "swapped", "id=1,time=2,lat=3,lon=4"),
        ("a,1211029204,52.5,13.4\n", "no header", "id=1,time=2,lat=3,lon=4"),
        ("wer,wann,breite,länge\na,1211029204,52.5,13.4\n", "names", "id=wer,time=2,lat=Breite,lon=LÄNGE"),
        ("id,time,lat,lon,lat\na,1211029204,1,13.4,52.5\n", "of one name", "lat=5"),
        ("plate,time,lat,lon\na,1211029204,52.5,13.4\n", "`plate` may be it", "id=plate"),
        ("id,when,lat,lon\na,1211029204,52.5,13.4\n", "known as a time", "time=when"),
        ("id,time,x,y\na,1211029204,13.40000,52.50000\n", "look like degrees", "lon=x,lat=y"),
        ("id,time,lat,lon\na,39585.541713,52.5,13.4\n", "spreadsheet's days", "times=days"),
    ] {
        assert_refused("a.csv", text, &[doubt]);
        assert!(!import("a.csv", text).unwrap_err().columns().is_empty());
        assert_eq!(
            fixes(&import_as(columns, text).unwrap()),
            [("a", 1_211_029_204_000, [52.5, 13.4])],
            "{text}"
        );
    }
    assert_refused("a.csv", CSV.replace("lat,lon", "lon,lat"), &["line 2", "swapped"]);
    assert_refused("a.csv", CSV.replace('.', ","), &["line 2"]);
    for (columns, cause) in
        [("lat=9", "no column `9`"), ("lat=3,lon=3", "two roles"), ("lad=3", "known role")]
    {
        assert_mentions(&import_as(columns, CSV).unwrap_err().to_string(), &[cause]);
    }
}

#[test]
fn what_a_spreadsheet_adds_is_not_taken_for_data() {
    assert_same(CSV, CSV.replace("\n7,", "\n7.0,"));
    assert_mentions(
        &import("a", "id,t,x,y\na,0,1,2\na,9,3,4\nTotal,9,4,6\n").unwrap().warnings[0],
        &["totals"],
    );
    assert_mentions(
        &import("a", format!("{CSV}ZOÉ,1211029204,1,2\n")).unwrap().warnings[0],
        &["letter case"],
    );
    for grouped in ["x;y\n1.200,25;1.030\n", "x\ty\n1,200.25\t1,030\n", "x\ty\n900\t1,030\n"] {
        assert_refused("a.csv", grouped, &["ambiguous", "thousands"]);
    }
}

#[test]
fn an_id_stays_the_text_that_it_is() {
    for id in ["<b>x</b>", "=1+1", "007", "{a}"] {
        let text = T_DRIVE.replace("Zoé", id);
        assert!(fixes(&import("a.txt", text).unwrap()).iter().any(|fix| fix.0 == id));
    }
}
