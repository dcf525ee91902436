use derive_more::Display;

use crate::model::{MAX_NAME_CHARS, MAX_SERVICES, ServiceId};

#[derive(Debug, Display)]
pub enum ServiceRefusal {
    #[display("A service needs a name.")]
    EmptyName,
    #[display("A service's name has at most {MAX_NAME_CHARS} characters. Choose a shorter one.")]
    LongName,
    #[display("\"{_0}\" could not be told apart in a list of services. Choose another name.")]
    Reserved(String),
    #[display("There is a service {_0} already. Choose another name, or merge the two.")]
    Taken(ServiceId),
    #[display("A department has at most {MAX_SERVICES} services. Merge some first.")]
    TooMany,
    #[display("{_0} cannot be merged into itself. Name two services.")]
    MergeWithItself(ServiceId),
    #[display("Together they would be over the limits for one service, in {_0}. Keep them apart.")]
    TooLarge(String),
}
