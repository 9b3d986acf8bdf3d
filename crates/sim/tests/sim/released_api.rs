//! Every documented item that has been released, at its path and with its signature. A release adds to this file, and
//! takes nothing from it.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use edgelab_sim::{
    Data, DataKind, DataSet, Error, Estimate, Fix, Results, Scenario, Trace, TraceSummary, run,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

type Made<T> = Result<T, Error>;
type Changes = Vec<(&'static str, &'static str)>;
type Mobiles = Vec<(String, Vec<Fix>)>;

#[test]
fn functions_keep_their_signatures() {
    let _: fn(&Scenario, &Data) -> Made<Results> = run;

    let _: [fn(&str) -> Made<Scenario>; 3] = [Scenario::preset, Scenario::from_json, Scenario::from_link];
    let _: [fn(&Scenario) -> String; 2] = [Scenario::to_json, Scenario::to_link];
    let _: fn(&Scenario, Changes) -> Made<Scenario> = Scenario::with;
    let _: fn(&Scenario, &Trace) -> Made<Scenario> = Scenario::with_trace;
    let _: fn(&Scenario, &DataSet) -> Made<Scenario> = Scenario::with_data;
    let _: fn(&Scenario) -> &str = Scenario::model;
    let _: fn(&Scenario) -> u64 = Scenario::seed;
    let _: fn(&Scenario) -> u32 = Scenario::runs;
    let _: fn(&Scenario) -> &[String] = Scenario::schemes;
    let _: fn(&Scenario, &str) -> Option<String> = Scenario::get;

    let _: fn(&Results) -> &Scenario = Results::scenario;
    let _: fn(&Results, &str, &str) -> Option<Estimate> = Results::metric;
    let _: [fn(&Results) -> String; 2] = [Results::to_json, Results::to_csv];

    let _: fn(&mut Data, DataSet) = Data::add;
    let _: fn(&mut Data, Trace) = Data::add_trace;
    let _: fn(&Data, &Scenario) -> Made<()> = |data, scenario| data.check(scenario);
    let _: fn(&DataSet) -> DataKind = DataSet::kind;
    let _: [fn(&DataSet) -> &str; 2] = [DataSet::name, DataSet::hash];
    let _: fn(&DataSet) -> Option<&Trace> = DataSet::trace;
    let _: fn(Trace) -> DataSet = DataSet::from;

    let _: fn(i64, f64, f64, bool) -> Made<Fix> = Fix::new;
    let _: fn(&str, Mobiles) -> Made<Trace> = Trace::new;
    let _: [fn(&Trace) -> &str; 2] = [Trace::name, Trace::hash];
    let _: fn(&Trace) -> TraceSummary = Trace::summary;
    let _: fn(&Error) -> Option<&str> = Error::key;
}

#[test]
fn fields_and_variants_keep_their_names_and_types() {
    let _: fn(Estimate) -> (f64, Option<f64>, u32) = |estimate| (estimate.mean, estimate.ci95, estimate.runs);
    let _: fn(TraceSummary) -> [usize; 2] = |summary| [summary.mobiles, summary.fixes];
    let _: fn(TraceSummary) -> (i64, i64, [f64; 4]) = |summary| (summary.start, summary.end, summary.bounds);
    let kinds = [DataKind::Trace, DataKind::Aps, DataKind::Topology, DataKind::Requests, DataKind::Backdrop];
    assert_eq!(kinds.map(DataKind::key), ["trace", "aps", "topology", "requests", "backdrop"]);
}

#[test]
fn types_keep_their_traits() {
    fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn compared<T: PartialEq>() {}
    fn ordered<T: Copy + Ord>() {}
    fn written<T: Copy + Serialize>() {}
    fn read<T: DeserializeOwned>() {}
    fn error<T: std::error::Error + Eq>() {}
    fn default<T: Default>() {}

    plain::<(Data, DataKind, DataSet, Error, Estimate, Fix, Results, Scenario, Trace, TraceSummary)>();
    compared::<(Estimate, Scenario, TraceSummary)>();
    ordered::<(DataKind, Fix)>();
    written::<(DataKind, Estimate)>();
    read::<DataKind>();
    error::<Error>();
    default::<Data>();
}
