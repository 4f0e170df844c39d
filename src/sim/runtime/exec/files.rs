//! The files of a model. A file object's value is its place in the table here.

use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read, Write};

use super::{Halted, Machine};
use crate::support::protected::ProtectedFiles;

#[derive(Default)]
enum Stream {
    #[default]
    Closed,
    Reading(Box<dyn BufRead>),
    Writing(BufWriter<File>),
    Console,
}

#[derive(Default)]
pub(super) struct Files {
    streams: Vec<Stream>,
    unused: Vec<usize>,
}

/// FILE_OPEN_STATUS.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OpenStatus {
    Ok,
    AlreadyOpen,
    BadName,
    BadMode,
}

const READ_MODE: i64 = 0;
const APPEND_MODE: i64 = 2;

fn open(name: &str, kind: i64, protected: &ProtectedFiles) -> io::Result<Stream> {
    Ok(match (name, kind) {
        ("STD_INPUT", READ_MODE) => Stream::Reading(Box::new(BufReader::new(io::stdin()))),
        ("STD_INPUT", _) | ("STD_OUTPUT", READ_MODE) => Err(ErrorKind::PermissionDenied)?,
        ("STD_OUTPUT", _) => Stream::Console,
        (_, READ_MODE) => {
            let file = File::open(name)?;
            protected.add(name.as_ref());
            Stream::Reading(Box::new(BufReader::new(file)))
        }
        (_, APPEND_MODE) => Stream::Writing(BufWriter::new(
            OpenOptions::new().append(true).create(true).open(name)?,
        )),
        _ => Stream::Writing(BufWriter::new(File::create(name)?)),
    })
}

impl Machine {
    pub(super) fn declare_file(&self) -> Result<i64, Halted> {
        self.effect()?;
        let files = &mut *self.files.borrow_mut();
        Ok(files.unused.pop().unwrap_or_else(|| {
            files.streams.push(Stream::Closed);
            files.streams.len() - 1
        }) as i64)
    }

    /// Closes a file whose subprogram is returning.
    pub(super) fn retire_file(&self, file: i64) -> Result<(), Halted> {
        self.files.borrow_mut().unused.push(file as usize);
        self.close_file(file)
    }

    /// Gives the status, and for a failure the reason.
    pub(super) fn open_file(&self, file: i64, name: &[u8], kind: i64) -> (OpenStatus, String) {
        let name = String::from_utf8(name.to_vec())
            .unwrap_or_else(|_| name.iter().map(|&byte| byte as char).collect());
        #[cfg(any(test, fuzzing))]
        let name = self.confined(name);
        let streams = &mut self.files.borrow_mut().streams;
        if !matches!(streams[file as usize], Stream::Closed) {
            return (OpenStatus::AlreadyOpen, format!("cannot open {name}: the file is in use"));
        }
        // A model may read back what it has written without closing it.
        streams.iter_mut().for_each(|stream| drop(flush(stream)));
        match open(&name, kind, &self.protected) {
            Ok(stream) => {
                streams[file as usize] = stream;
                (OpenStatus::Ok, String::new())
            }
            Err(error) => {
                let denied = error.kind() == ErrorKind::PermissionDenied;
                let status = if denied { OpenStatus::BadMode } else { OpenStatus::BadName };
                (status, format!("cannot open {name}: {error}"))
            }
        }
    }

    fn checked<T>(&self, verb: &str, result: io::Result<T>) -> Result<T, Halted> {
        result.map_err(|error| match error.kind() {
            ErrorKind::UnexpectedEof => self.fail("read past the end of the file"),
            _ => self.fail(format!("cannot {verb} the file: {error}")),
        })
    }

    pub(super) fn flush_file(&self, file: i64) -> Result<(), Halted> {
        self.checked("write", flush(&mut self.files.borrow_mut().streams[file as usize]))
    }

    pub(super) fn close_file(&self, file: i64) -> Result<(), Halted> {
        self.flush_file(file)?;
        self.files.borrow_mut().streams[file as usize] = Stream::Closed;
        Ok(())
    }

    /// Closes what the model left open.
    pub fn close_files(&self) -> Result<(), Halted> {
        let count = self.files.borrow().streams.len() as i64;
        (0..count).try_for_each(|file| self.close_file(file))?;
        let finished = self.console.borrow_mut().finish();
        finished.map_err(|error| self.refuse(format!("cannot write the output: {error}")))
    }

    pub(super) fn write_file(&self, file: i64, bytes: &[u8]) -> Result<(), Halted> {
        self.effect()?;
        let written = match &mut self.files.borrow_mut().streams[file as usize] {
            Stream::Writing(writer) => writer.write_all(bytes),
            Stream::Console => {
                let printed = self.console.borrow_mut().write(bytes);
                return printed.map_err(|it| self.refuse(format!("cannot write the output: {it}")));
            }
            _ => return Err(self.fail("the file is not open for writing")),
        };
        self.checked("write", written)
    }

    fn reading<T>(
        &self,
        file: i64,
        read: impl FnOnce(&mut dyn BufRead) -> io::Result<T>,
    ) -> Result<T, Halted> {
        self.effect()?;
        match &mut self.files.borrow_mut().streams[file as usize] {
            Stream::Reading(reader) => self.checked("read", read(reader)),
            _ => Err(self.fail("the file is not open for reading")),
        }
    }

    /// True also for a file that is open for writing (LRM 2008 5.5.2).
    pub(super) fn at_end_of_file(&self, file: i64) -> Result<bool, Halted> {
        if let Stream::Writing(_) | Stream::Console = self.files.borrow().streams[file as usize] {
            return Ok(true);
        }
        self.reading(file, |reader| Ok(reader.fill_buf()?.is_empty()))
    }

    pub(super) fn read_file(&self, file: i64, size: i64) -> Result<Vec<u8>, Halted> {
        self.reading(file, |reader| {
            let mut bytes = Vec::new();
            let whole = reader.take(size as u64).read_to_end(&mut bytes)? as i64 == size;
            if whole { Ok(bytes) } else { Err(ErrorKind::UnexpectedEof.into()) }
        })
    }

    /// The next line, without its end.
    pub(super) fn read_line(&self, file: i64) -> Result<Vec<u8>, Halted> {
        self.reading(file, |reader| {
            let mut line = Vec::new();
            if reader.read_until(b'\n', &mut line)? == 0 {
                return Err(ErrorKind::UnexpectedEof.into());
            }
            line.pop_if(|last| *last == b'\n');
            line.pop_if(|last| *last == b'\r');
            Ok(line)
        })
    }
}

fn flush(stream: &mut Stream) -> io::Result<()> {
    match stream {
        Stream::Writing(writer) => writer.flush(),
        _ => Ok(()),
    }
}
