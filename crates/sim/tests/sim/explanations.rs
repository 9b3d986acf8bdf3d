use edgelab_kit::cache::POLICIES;
use edgelab_labs::streaming::{choices, part};
use edgelab_sim::Scenario;
use edgelab_sim::labs::LABS;

use crate::small;

#[test]
fn every_scheme_policy_and_part_has_an_idea_a_rule_and_a_source() {
    let schemes = LABS.iter().flat_map(|lab| (lab.schemes)());
    let words = choices().into_iter().flat_map(|choice| choice.options).map(|(word, _)| word);
    let parts = words.filter(|word| !word.is_empty()).map(|word| part(word).expect(word));
    let sentences = |text: &str| text.matches(". ").count() + usize::from(text.ends_with('.'));
    for info in schemes.chain(POLICIES.iter().map(|policy| &policy.info)).chain(parts) {
        assert_eq!(sentences(info.summary), 1, "{info:?}");
        assert!((1..=3).contains(&sentences(info.rule)) && info.rule != info.summary, "{info:?}");
        assert!(info.citation.ends_with('.'), "{info:?}");
    }
}

#[test]
fn an_explanation_goes_on_to_the_parts() {
    let keys = |scenario: &Scenario, scheme| {
        scenario.explain(scheme).iter().map(|info| info.key).collect::<Vec<_>>().join(" ")
    };
    let arena = small(&[("composed", "Mine = push+priced+lfu; Bare = filtration"), ("policy", "arc")]);
    assert_eq!(keys(&arena, "Mine"), "lfu priced push");
    assert_eq!(keys(&arena, "Bare"), "pop-cache filtration");
    assert_eq!(keys(&arena, "net-predict"), "net-predict pop-cache");
    assert_eq!(keys(&arena, "policy"), "policy arc");
    for lab in LABS {
        let scenario = Scenario::preset(lab.key).unwrap();
        assert_eq!(keys(&scenario, "nothing"), "");
        for info in (lab.schemes)() {
            assert_eq!(scenario.explain(info.key)[0], info);
        }
    }
    assert_eq!(keys(&Scenario::preset("opportunistic").unwrap(), "bulky"), "bulky lfu");
}
