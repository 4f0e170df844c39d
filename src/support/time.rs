//! Simulated time as users write it and read it.

/// Femtoseconds.
pub(crate) type Time = i64;

const UNITS: [(&str, Time); 8] = [
    ("fs", 1),
    ("ps", 1_000),
    ("ns", 1_000_000),
    ("us", 1_000_000_000),
    ("ms", 1_000_000_000_000),
    ("sec", 1_000_000_000_000_000),
    ("min", 60_000_000_000_000_000),
    ("hr", 3_600_000_000_000_000_000),
];

/// The length of a unit of time, named in any letter case.
pub(crate) fn unit(name: &str) -> Option<Time> {
    let name = match name {
        "s" | "S" => "sec",
        // The micro sign, and the Greek letter that looks the same.
        "\u{b5}s" | "\u{3bc}s" => "us",
        _ => name,
    };
    UNITS.iter().find(|(unit, _)| unit.eq_ignore_ascii_case(name)).map(|&(_, length)| length)
}

/// Reads `25ns`, `25 ns` or `1.5us`.
pub(crate) fn parse(text: &str) -> Result<Time, String> {
    let text = text.trim();
    let digits = text.find(|c: char| !matches!(c, '0'..='9' | '.' | '_')).unwrap_or(text.len());
    let number = text[..digits].replace('_', "");
    let (whole, fraction) = number.split_once('.').unwrap_or((&number, ""));
    let not_a_time = || format!("`{text}` is not a time: write it like 25ns or 1.5us");
    let mantissa: i128 = format!("{whole}{fraction}").parse().map_err(|_| not_a_time())?;
    let length = unit(text[digits..].trim_start()).ok_or_else(not_a_time)?;
    let scale = 10_i128.checked_pow(fraction.len() as u32).ok_or_else(not_a_time)?;
    let too_long = || format!("`{text}` is beyond the last time, {}", format(Time::MAX));
    let scaled = mantissa.checked_mul(length.into()).ok_or_else(too_long)?;
    if scaled % scale != 0 {
        return Err(format!("`{text}` is finer than the resolution of 1 fs"));
    }
    Time::try_from(scaled / scale).map_err(|_| too_long())
}

/// Writes a time in the largest unit up to seconds that keeps it whole: `1250 ns`.
pub(crate) fn format(time: Time) -> String {
    let whole = UNITS[..6].iter().rev().find(|(_, length)| time != 0 && time % length == 0);
    let (name, length) = whole.unwrap_or(&UNITS[2]);
    format!("{} {name}", time / length)
}

/// Writes a time in nanoseconds, with the decimals that it needs: `12.45 ns`.
pub(crate) fn nanoseconds(time: Time) -> String {
    let text = format!("{}.{:06}", time / 1_000_000, time % 1_000_000);
    format!("{} ns", text.trim_end_matches('0').trim_end_matches('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_the_documented_spellings() {
        assert_eq!(parse("25ns"), Ok(25_000_000));
        assert_eq!(parse("25 NS"), Ok(25_000_000));
        assert_eq!(parse("1.5us"), Ok(1_500_000_000));
    }

    #[test]
    fn refuses_what_is_no_time() {
        for text in ["", "25", "ns", "-1ns", "1.2.3ns", "0.5fs", "3hr", "25 parsecs"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }

    #[test]
    fn writes_the_largest_whole_unit() {
        assert_eq!(format(0), "0 ns");
        assert_eq!(format(1_250_000_000), "1250 ns");
        assert_eq!(format(2_000_000_000), "2 us");
    }
}
