//! Why a use case fails. It stays data until a front end, or the public library, words it.

use std::io;
use std::path::PathBuf;

use derive_more::{Display, From};

use crate::error::{Error, could_not_write};
use crate::export::ExportError;
use crate::import::ImportError;
use crate::model::{CallRefusal, Conflict, Refusal, ServiceRefusal};
use crate::progress::Cancelled;
use crate::store::StoreError;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug, Display, From)]
pub enum Failure {
    Refused(Refusal),
    Call(CallRefusal),
    Service(ServiceRefusal),
    Conflict(Conflict),
    #[display("{_0}\nNothing was stored.")]
    Import(ImportError),
    Export(ExportError),
    Store(StoreError),
    #[display("{}", could_not_write(_0, _1))]
    Write(PathBuf, io::Error),
    #[display("could not write the output: {_0}")]
    Output(io::Error),
    #[display("cancelled")]
    Cancelled(Cancelled),
    /// A front end's own refusal, which it may raise within a use case.
    #[from(skip)]
    FrontEnd(Box<dyn std::error::Error + Send + Sync>),
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Conflict(why) => Self::Conflict(why.to_string()),
            Failure::Import(why) => Self::Import(why.to_string()),
            Failure::Store(StoreError { path, problem }) => Self::Store {
                path,
                reason: problem.to_string(),
            },
            Failure::Write(path, source) => Self::Write { path, source },
            Failure::Cancelled(Cancelled) => Self::Cancelled,
            Failure::Output(source) => Self::Output(source),
            other => Self::Invalid(other.to_string()),
        }
    }
}
