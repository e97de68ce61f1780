//! A capture is refused, or gives at least one frame and no more bytes than it holds.

#![no_main]

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    if let Ok(frames) = wifi_fuzz::capture::read(file) {
        assert!(!frames.is_empty() && frames.concat().len() < file.len());
    }
});
