//! The version byte and the compression around a term.

use crate::error::CUT_SHORT;
use crate::limits::MAX_INFLATED_BYTES;
use crate::{Limit, ReadError};
use flate2::{Decompress, FlushDecompress, Status};
use std::borrow::Cow;
use std::io::Read;

const VERSION: u8 = 131;
const COMPRESSED: u8 = 80;

/// Deflate cannot do better, so a larger claim is false and is not worth allocating for.
const BEST_RATIO: usize = 1032;

const BAD_STREAM: ReadError = ReadError::Damaged("its compressed data does not inflate");

/// The bytes of the term itself.
pub fn payload(bytes: &[u8]) -> Result<Cow<'_, [u8]>, ReadError> {
    match bytes {
        [VERSION, COMPRESSED, rest @ ..] => {
            let (size, stream) = rest.split_first_chunk().ok_or(CUT_SHORT)?;
            inflate(stream, u32::from_be_bytes(*size) as usize).map(Cow::Owned)
        }
        [VERSION, rest @ ..] => Ok(Cow::Borrowed(rest)),
        _ => Err(ReadError::Damaged("a term lacks its version byte")),
    }
}

fn inflate(stream: &[u8], size: usize) -> Result<Vec<u8>, ReadError> {
    if size / BEST_RATIO > stream.len() {
        return Err(BAD_STREAM);
    }
    if size > MAX_INFLATED_BYTES {
        return Err(ReadError::PastLimit(Limit::Size));
    }
    let mut inflated = Vec::with_capacity(size);
    match Decompress::new(true).decompress_vec(stream, &mut inflated, FlushDecompress::Finish) {
        Ok(Status::StreamEnd) if inflated.len() == size => Ok(inflated),
        _ => Err(BAD_STREAM),
    }
}

/// Undoes the compiler's `compressed` option, which gzips the whole file.
pub fn gunzip(file: &[u8]) -> Result<Vec<u8>, ReadError> {
    let mut inflated = Vec::new();
    flate2::bufread::GzDecoder::new(file)
        .take(MAX_INFLATED_BYTES as u64 + 1)
        .read_to_end(&mut inflated)
        .map_err(|_| BAD_STREAM)?;
    if inflated.len() > MAX_INFLATED_BYTES {
        return Err(ReadError::PastLimit(Limit::Size));
    }
    Ok(inflated)
}
