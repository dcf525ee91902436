//! Names of services and people, and yes-or-no columns.

use std::collections::HashMap;

use super::reader::Reader;
use crate::import::Field;
use crate::import::cell::Cell;
use crate::import::table::is_total;
use crate::import::written_time::WrittenTime;
use crate::model::{MAX_SERVICES, Records, ServiceId, text};

const LONGEST_NAME: usize = 200;

/// The services of a table's rows.
pub struct Services {
    /// Each service as the file names it, and the stored service that it counts towards.
    pub names: Vec<(ServiceId, ServiceId)>,
    /// By row, its place in `names`. Only bad rows have none.
    pub of_row: Vec<Option<usize>>,
}

impl Reader<'_> {
    /// A name as it is stored. Only a text file can have had its formulas defused.
    pub fn name(&self, cell: Cell<&str>) -> Result<String, String> {
        let name = text::clean(&cell.to_string());
        let name = if self.table.spelling.is_some() {
            text::undefused(&name).to_owned()
        } else {
            name
        };
        match name.chars().count() {
            _ if name.is_empty() || name == "NULL" => Err("it needs a name".into()),
            _ if name.contains(char::REPLACEMENT_CHARACTER) => {
                Err("a letter in it could not be decoded; type it again, or give --encoding".into())
            }
            ..=LONGEST_NAME => Ok(name),
            _ => Err(format!("a name has at most {LONGEST_NAME} characters")),
        }
    }

    /// Matches spellings whatever their case, follows merges, and passes over rows of totals.
    pub fn services(&mut self, records: &Records) -> Result<Services, String> {
        let mut stored: HashMap<String, ServiceId> = records
            .named_services()
            .into_iter()
            .map(|name| (text::fold(name), name.clone()))
            .collect();
        let mut names = Vec::new();
        let mut by_fold = HashMap::new();
        let mut by_text = HashMap::new();
        let mut of_row = Vec::with_capacity(self.len());
        for row in 0..self.len() {
            let given = || Cell::text(self.options.service.as_deref().unwrap_or_default());
            let cell = self
                .column(Field::Service)
                .map_or_else(given, |column| column.get(row));
            let text = if let Cell::Text(text) = cell {
                Some(text)
            } else {
                None
            };
            if let Some(index) = text.and_then(|text| by_text.get(text)) {
                of_row.push(Some(*index));
                continue;
            }
            let index = self
                .name(cell)
                .map_err(|why| self.fault(row, Field::Service, &why))
                .ok()
                .map(ServiceId::from)
                .map(|name| {
                    *by_fold
                        .entry(text::fold(&name))
                        .or_insert_with_key(|folded| {
                            let target = records.aliases.get(folded).unwrap_or(&name);
                            names.push((
                                name.clone(),
                                stored
                                    .entry(text::fold(target))
                                    .or_insert_with(|| target.clone())
                                    .clone(),
                            ));
                            names.len() - 1
                        })
                });
            if stored.len() > MAX_SERVICES {
                return Err(format!(
                    "it takes the department over the limit of {MAX_SERVICES} services. \
                     Check the service column, or name it with --map service=COLUMN."
                ));
            }
            by_text.extend(text.zip(index));
            of_row.push(index);
        }
        let sums_others = |name: &str| {
            let folded = text::fold(name);
            let is_subtotal = folded
                .rsplit_once(' ')
                .is_some_and(|(own, last)| is_total(last) && by_fold.contains_key(own));
            is_total(name) || is_subtotal || folded == "all services"
        };
        let totals: Vec<bool> = names
            .iter()
            .map(|(name, _)| sums_others(name) && records.history.days(name).next().is_none())
            .collect();
        if totals.contains(&false) {
            (0..self.len())
                .filter(|&row| of_row[row].is_some_and(|index| totals[index]))
                .for_each(|row| self.pass_over(row));
        }
        Ok(Services { names, of_row })
    }

    /// Reads a column that says whether a case was urgent, or was cancelled. A blank is a no.
    pub fn flags(&mut self, field: Field) -> Vec<bool> {
        let (yes, no) = if field == Field::Urgent {
            (
                "urgent|emergency|emergent|add-on|addon|add on|acute|stat",
                "elective|scheduled|routine|planned|non-urgent",
            )
        } else {
            (
                "cancelled|canceled|cancel",
                "completed|complete|done|performed|scheduled|booked",
            )
        };
        let read = |cell: Cell<&str>| {
            // A reason may follow, as in "Cancelled - patient".
            let worded = if let Cell::Text(text) = cell {
                one_of(text.split(" - ").next().unwrap_or(text), yes, no)
            } else {
                None
            };
            let dated = || {
                (field == Field::Cancelled
                    && WrittenTime::of(cell).is_some_and(WrittenTime::has_date))
                .then_some(true)
            };
            yes_or_no(cell)
                .or(worded)
                .or_else(dated)
                .ok_or_else(|| format!("write yes or no, or ignore the column with --map {field}="))
        };
        self.values(field, read)
            .into_iter()
            .map(|flag| flag == Some(true))
            .collect()
    }
}

pub fn yes_or_no(cell: Cell<&str>) -> Option<bool> {
    match cell {
        Cell::Number(number) => [0.0, 1.0].contains(&number).then_some(number == 1.0),
        Cell::Text(text) => one_of(
            text,
            "y|yes|true|t|1|1.0|x|ja|j|oui|si|wahr|vrai",
            "n|no|false|f|0|0.0|none|nein|nei|non|falsch|faux",
        ),
        _ => None,
    }
}

fn one_of(text: &str, yes: &str, no: &str) -> Option<bool> {
    let among = |words: &str| words.split('|').any(|word| text.eq_ignore_ascii_case(word));
    among(no)
        .then_some(false)
        .or_else(|| among(yes).then_some(true))
}
