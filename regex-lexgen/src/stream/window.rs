//! The part of a reader's text that a stream has at hand.

use std::io::{self, ErrorKind, Read};
use std::string::String;
use std::vec::Vec;
use std::{format, vec};

pub const READ_SIZE: usize = 128 << 10;

pub struct Window<T: Text + ?Sized> {
    text: T::Window,
    /// Where the text starts in the stream.
    pub offset: u64,
    /// What was read last. It starts with `carried` bytes that are not yet a whole character.
    chunk: Vec<u8>,
    carried: usize,
    /// Whether the last read was full, as a file's are. An interactive reader's are not.
    pub is_flowing: bool,
    /// Whether the last read was short, and the first or after a full one, as a file's last is.
    pub may_have_ended: bool,
    /// Why there can be no more text.
    pub fault: Option<String>,
}

impl<T: Text + ?Sized> Window<T> {
    pub fn new() -> Self {
        let (text, chunk) = (Default::default(), vec![0; READ_SIZE]);
        Window {
            text,
            offset: 0,
            chunk,
            carried: 0,
            is_flowing: false,
            may_have_ended: false,
            fault: None,
        }
    }

    #[inline(always)]
    pub fn text(&self) -> &T {
        T::view(&self.text)
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.text().len()
    }

    /// The offset in the stream of one in the window. That of dropped text has wrapped around.
    #[inline(always)]
    pub fn absolute(&self, at: usize) -> u64 {
        self.offset.wrapping_add_signed(at as isize as i64)
    }

    /// Adds one read of up to `room` bytes. Gives `false` at the end of the input.
    pub fn read(&mut self, reader: &mut impl Read, room: usize) -> io::Result<bool> {
        let space = &mut self.chunk[self.carried..READ_SIZE.min(room.saturating_add(self.carried))];
        let was_flowing = std::mem::take(&mut self.is_flowing)
            || self.offset + T::view(&self.text).len() as u64 == 0;
        let count = loop {
            match reader.read(space) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.is_flowing = count == space.len();
        self.may_have_ended = was_flowing && !self.is_flowing && count > 0;
        let filled = self.carried + count;
        let (taken, invalid) = T::append(&mut self.text, &self.chunk[..filled]);
        self.chunk.copy_within(taken..filled, 0);
        self.carried = filled - taken;
        if invalid || (count == 0 && self.carried > 0) {
            self.fault = Some(format!("invalid UTF-8 at byte {}", self.absolute(self.len())));
        }
        Ok(count > 0 || self.fault.is_some())
    }

    pub fn drop_front(&mut self, len: usize) {
        T::drop_front(&mut self.text, len);
        self.offset += len as u64;
    }

    /// Drops all the text, and ends the stream.
    pub fn fail(&mut self, fault: String) {
        (self.text, self.fault) = (Default::default(), Some(fault));
    }
}

/// A source that can grow at its end and shrink at its front.
pub trait Text: crate::Source + 'static {
    type Window: Default;

    fn view(window: &Self::Window) -> &Self;
    /// Appends the valid start of `bytes`. Gives its length, and whether the rest can never be valid.
    fn append(window: &mut Self::Window, bytes: &[u8]) -> (usize, bool);
    fn drop_front(window: &mut Self::Window, len: usize);
}

impl Text for str {
    type Window = String;

    fn view(window: &String) -> &str {
        window
    }

    fn append(window: &mut String, bytes: &[u8]) -> (usize, bool) {
        match std::str::from_utf8(bytes) {
            Ok(text) => {
                window.push_str(text);
                (text.len(), false)
            }
            Err(error) => {
                let (taken, _) = Self::append(window, &bytes[..error.valid_up_to()]);
                (taken, error.error_len().is_some())
            }
        }
    }

    fn drop_front(window: &mut String, len: usize) {
        window.drain(..len);
    }
}

impl Text for [u8] {
    type Window = Vec<u8>;

    fn view(window: &Vec<u8>) -> &[u8] {
        window
    }

    fn append(window: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        window.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn drop_front(window: &mut Vec<u8>, len: usize) {
        window.drain(..len);
    }
}
