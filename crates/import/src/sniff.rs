//! Tells a file's kind from its first bytes.

use crate::requests::is_oracle_general;
use crate::text::Encoding;

pub(crate) const HEAD_BYTES: usize = 512;

pub(crate) enum Kind {
    Gzip,
    Tar,
    OracleGeneral,
    Text(Encoding),
    /// Completes "looks like …".
    Other(&'static str),
}

const SIGNATURES: [(&[u8], &str); 12] = [
    (b"PK\x03\x04", "a zip archive or a spreadsheet, which must be unpacked or saved as text first"),
    (b"PK\x05\x06", "an empty zip archive"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard (.zst) file, which must be unpacked first"),
    (b"\xfd7zXZ\0", "an xz file, which must be unpacked first"),
    (b"BZh", "a bzip2 file, which must be unpacked first"),
    (b"7z\xbc\xaf", "a 7z archive, which must be unpacked first"),
    (b"Rar!", "a RAR archive, which must be unpacked first"),
    (b"%PDF", "a PDF document"),
    (b"\x89PNG", "a PNG image"),
    (b"\xff\xfe\0\0", "UTF-32 text, which must be saved as UTF-8 first"),
    (b"\0\0\xfe\xff", "UTF-32 text, which must be saved as UTF-8 first"),
    (b"version https://git-lfs", "a Git LFS pointer, in place of the file that `git lfs pull` fetches"),
];

pub(crate) fn kind_of(head: &[u8]) -> Kind {
    // A record starts with a time, which may be any two bytes.
    if head.starts_with(b"\x1f\x8b") && !is_oracle_general(head) {
        return Kind::Gzip;
    }
    if matches!(head.get(257..263), Some(b"ustar\0" | b"ustar ")) && head.contains(&0) {
        return Kind::Tar;
    }
    if let Some((_, kind)) = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature)) {
        return Kind::Other(kind);
    }
    if !head.is_empty() && head.iter().all(|&byte| byte == 0) {
        return Kind::Other("an empty tar archive, or a file overwritten with zeros");
    }
    if is_oracle_general(head) {
        return Kind::OracleGeneral;
    }
    let encoding = Encoding::of(head);
    if encoding == Encoding::Utf8 && head.contains(&0) {
        return Kind::Other("binary data");
    }
    markup_in(head).map_or(Kind::Text(encoding), Kind::Other)
}

fn markup_in(head: &[u8]) -> Option<&'static str> {
    // Keeping only visible ASCII reads every encoding well enough for this.
    let visible = head.iter().filter(|byte| byte.is_ascii_graphic());
    let text: String = visible.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
    Some(match text.chars().next()? {
        '<' if text.contains("<gpx") => "a GPX file",
        '<' if text.contains("<html") => "a web page, perhaps from a failed download",
        '<' if text.starts_with("<cabid") => "Cabspotting's list of cabs, which holds no positions",
        '<' => "an XML file",
        '{' => "a JSON file",
        _ => return None,
    })
}
