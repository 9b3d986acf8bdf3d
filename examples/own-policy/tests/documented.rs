use std::process::Command;

#[test]
fn the_manual_shows_this_program_and_what_it_prints() {
    let unix = |text: &str| text.replace("\r\n", "\n");
    let page = unix(include_str!("../../../docs/own-schemes.md"));
    assert!(page.contains(&format!("```rust\n{}```", unix(include_str!("../src/main.rs")))));

    let output = Command::new(env!("CARGO_BIN_EXE_own-policy")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(page.contains(&format!("```text\n{printed}```")), "{printed}");
}
