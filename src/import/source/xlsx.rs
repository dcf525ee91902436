//! Which rows of an xlsx workbook are hidden, which calamine does not say.

use std::collections::BTreeMap;
use std::io::{BufReader, Read, Seek};

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::row::HiddenLines;
use crate::import::message::FileError;

/// By each sheet's name. Empty for any other archive.
pub fn hidden_lines(
    archive: &mut ZipArchive<impl Read + Seek>,
) -> Result<BTreeMap<String, HiddenLines>, FileError> {
    let mut names = BTreeMap::new();
    each_tag(archive, "xl/workbook.xml", |tag| {
        if tag.local_name().as_ref() == "sheet" {
            names.extend(attribute(tag, "id").zip(attribute(tag, "name")));
        }
    })?;
    // By entry, so that none is read twice however many sheets claim it.
    let mut entries = BTreeMap::new();
    each_tag(archive, "xl/_rels/workbook.xml.rels", |tag| {
        let name = attribute(tag, "Id").and_then(|id| names.get(&id));
        entries.extend(attribute(tag, "Target").map(entry_of).zip(name));
    })?;
    let mut sheets = BTreeMap::new();
    for (entry, name) in entries {
        sheets.insert(name.clone(), hidden_in(archive, &entry)?);
    }
    Ok(sheets)
}

fn entry_of(target: String) -> String {
    match target.strip_prefix('/') {
        Some(from_the_root) => from_the_root.to_owned(),
        None => format!("xl/{target}"),
    }
}

fn hidden_in(
    archive: &mut ZipArchive<impl Read + Seek>,
    entry: &str,
) -> Result<HiddenLines, FileError> {
    let mut hidden = HiddenLines::default();
    let mut line: u32 = 0;
    each_tag(archive, entry, |tag| match tag.local_name().as_ref() {
        "row" => {
            let stated = attribute(tag, "r").and_then(|number| number.parse().ok());
            line = stated.unwrap_or(line.saturating_add(1));
            if matches!(attribute(tag, "hidden").as_deref(), Some("1" | "true")) {
                hidden.runs.push(line..=line);
            }
        }
        // An Excel table has a filter of its own.
        "autoFilter" | "tablePart" => hidden.is_filtered = true,
        _ => {}
    })?;
    Ok(hidden)
}

/// An entry that is not there has no tags.
fn each_tag(
    archive: &mut ZipArchive<impl Read + Seek>,
    entry: &str,
    mut visit: impl FnMut(&BytesStart),
) -> Result<(), FileError> {
    let Ok(content) = archive.by_name(entry) else {
        return Ok(());
    };
    let mut reader = Reader::from_reader(BufReader::new(content));
    reader.config_mut().check_end_names = false;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        let event = reader.read_event_into(&mut buffer);
        match event.map_err(FileError::bad_workbook)? {
            Event::Start(tag) | Event::Empty(tag) => visit(&tag),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// Whatever its prefix.
fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let mut attributes = attributes.with_checks(false).flatten();
    let found = attributes.find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(unescape(&found.value).ok()?.into_owned())
}
