//! Services and people are stored as their names.

use rusqlite::Result;
use rusqlite::types::{Assign, FromSql, FromSqlResult, ToSql, ValueRef};

use crate::model::{PersonId, ServiceId};

macro_rules! stored_as_text {
    ($id:ty) => {
        impl FromSql for $id {
            fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
                value.as_str().map(Self::from)
            }
        }

        impl ToSql for $id {
            fn to_sql(&self, parameter: Assign) -> Result<()> {
                str::to_sql(self, parameter)
            }
        }
    };
}

stored_as_text!(ServiceId);
stored_as_text!(PersonId);
