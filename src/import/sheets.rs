//! A file's sheets, each of which waits until it is understood and its turn has come.

use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::answer_memory::AnswerMemory;
use super::answers::Answer;
use super::choices::FileKind;
use super::glossary::{self, word_key};
use super::message::{FileError, ImportError, ImportWarning};
use super::options::ImportOptions;
use super::source::{FileSource, Sample};
use super::table::FieldTable;
use super::understand::{self, Background, ColumnGuess, Evidence, Verdict};

pub struct ImportFile {
    path: PathBuf,
    /// Let go once no sheet waits, since an import may have a thousand files.
    source: Option<FileSource>,
    waiting: Vec<PendingSheet>,
    has_table: bool,
    /// The sheets that are named for what does not count, such as `Denied`.
    set_aside: Vec<String>,
}

struct PendingSheet {
    name: String,
    sample: Sample,
    state: SheetState,
    recalled_encoding: Option<Answer>,
}

enum SheetState {
    Unseen,
    Clear(FileKind),
    Unclear(UnclearSheet),
}

struct UnclearSheet {
    problem: FileError,
    /// Whether an answer would make a table of it, which must then not be left out.
    is_a_table: bool,
    /// Whether to warn that it is left out. A cover or a note gets no warning.
    is_missed: bool,
    known: usize,
}

pub struct UnderstoodTable {
    pub table: FieldTable,
    pub options: ImportOptions,
    pub memory: AnswerMemory,
}

struct JudgedSheet<'a> {
    evidence: Evidence<'a>,
    verdict: Verdict,
    options: ImportOptions,
    memory: AnswerMemory,
}

impl ImportFile {
    pub fn open(path: &Path, mut source: FileSource, known: Background) -> Result<Self, FileError> {
        let mut waiting = Vec::new();
        let mut names = source.sheets(known.options)?;
        let is_one_of_several = names.len() > 1;
        let is_set_aside =
            |name: &mut String| is_one_of_several && glossary::does_not_count(&word_key(name));
        let set_aside = names.extract_if(.., is_set_aside).collect();
        for name in names {
            let mut sample = source.sample(&name)?;
            if is_one_of_several && sample.is_printout() {
                continue;
            }
            let is_guessed = source
                .dialect()
                .is_some_and(|dialect| dialect.is_encoding_guessed);
            let recalled_encoding = is_guessed.then(|| encoding_of(&sample, known)).flatten();
            if let Some(Answer::Encoding(encoding)) = &recalled_encoding {
                source.set_encoding(encoding)?;
                sample = source.sample(&name)?;
            }
            waiting.push(PendingSheet {
                name,
                sample,
                state: SheetState::Unseen,
                recalled_encoding,
            });
        }
        Ok(Self {
            path: path.to_owned(),
            source: Some(source),
            waiting,
            has_table: false,
            set_aside,
        })
    }

    pub fn sheets_waiting(&self) -> usize {
        self.waiting.len()
    }

    /// Takes the sheet at `index` among those waiting, if it is clearly of one of `kinds`. Without
    /// rows it is taken, and gives no table.
    pub fn take(
        &mut self,
        index: usize,
        kinds: &RangeInclusive<FileKind>,
        known: Background,
    ) -> Result<Option<UnderstoodTable>, ImportError> {
        let sheet = &mut self.waiting[index];
        if matches!(sheet.state, SheetState::Clear(kind) if kind > *kinds.end()) {
            return Ok(None);
        }
        let Some(judged) = JudgedSheet::of(&sheet.sample, known) else {
            self.waiting.remove(index);
            return Ok(None);
        };
        let JudgedSheet {
            evidence,
            verdict,
            options,
            mut memory,
        } = judged;
        let is_a_table = verdict.is_a_table(&options);
        let is_missed = verdict.may_be_a_table(&options);
        let was_doubtful = matches!(sheet.state, SheetState::Unclear(_));
        let layout = match verdict.layout(&evidence, &options) {
            Ok(layout) if layout.kind > *kinds.end() => {
                sheet.state = SheetState::Clear(layout.kind);
                return Ok(None);
            }
            // Its hours would replace those already stored, so its doubt stands.
            Ok(layout) if layout.kind < *kinds.start() && was_doubtful => return Ok(None),
            Ok(layout) => layout,
            Err(problem) => {
                sheet.state = SheetState::Unclear(UnclearSheet {
                    problem,
                    is_a_table,
                    is_missed,
                    known: evidence.header.known,
                });
                return Ok(None);
            }
        };
        let flagged = known.options.for_headers(&memory.headers);
        memory.given = understand::worth_remembering(&evidence, &flagged);
        let sheet = self.waiting.remove(index);
        memory.recalled.extend(sheet.recalled_encoding);
        let markup = sheet.sample.markup;
        drop(sheet.sample.rows);
        let Some(source) = &mut self.source else {
            return Ok(None);
        };
        let table = FieldTable::read(source, &self.path, &sheet.name, markup, layout);
        let table = table.map_err(|problem| self.failure(problem.in_sheet(&sheet.name)))?;
        if self.waiting.is_empty() {
            self.source = None;
        }
        self.has_table |= table.has_rows();
        Ok(table.has_rows().then_some(UnderstoodTable {
            table,
            options,
            memory,
        }))
    }

    pub fn question(&self) -> Option<ImportError> {
        self.waiting.iter().find_map(|sheet| match &sheet.state {
            SheetState::Unclear(unclear) if unclear.known > 0 => {
                Some(self.failure(unclear.problem.clone().in_sheet(&sheet.name)))
            }
            _ => None,
        })
    }

    /// Once every kind has had its turn. The sheets that are left are either warned of, or the
    /// reason to refuse the file: that of the one that came closest.
    pub fn finish(mut self, warnings: &mut Vec<ImportWarning>) -> Result<(), ImportError> {
        let mut left = Vec::new();
        for sheet in std::mem::take(&mut self.waiting) {
            if let SheetState::Unclear(doubtful) = sheet.state {
                let problem = doubtful.problem.in_sheet(&sheet.name);
                left.push(UnclearSheet {
                    problem,
                    ..doubtful
                });
            }
        }
        left.sort_by_key(|sheet| Reverse((sheet.is_a_table, sheet.known)));
        if !self.has_table || left.iter().any(|sheet| sheet.is_a_table) {
            let closest = left.into_iter().next();
            return Err(self.failure(closest.map_or(FileError::NoRows, |sheet| sheet.problem)));
        }
        for sheet in self.set_aside {
            let file = self.path.display().to_string();
            warnings.push(ImportWarning::SheetSetAside { file, sheet });
        }
        for UnclearSheet { problem, .. } in left.into_iter().filter(|sheet| sheet.is_missed) {
            let file = self.path.display().to_string();
            warnings.push(ImportWarning::SheetLeftOut { file, problem });
        }
        Ok(())
    }

    fn failure(&self, problem: FileError) -> ImportError {
        let source = self.path.display().to_string();
        ImportError::Unusable { source, problem }
    }
}

impl<'a> JudgedSheet<'a> {
    /// `None` for a sheet with no rows under its header.
    fn of(sample: &'a Sample, known: Background<'a>) -> Option<Self> {
        let evidence = Evidence::of(sample, known)?;
        if evidence.rows.is_empty() {
            return None;
        }
        let mut memory = AnswerMemory::of(evidence.header.key(), known.records);
        let mut options = known.options.for_headers(&memory.headers);
        let (verdict, recalled) = understand::recall(&evidence, &mut options, &memory.remembered);
        memory.recalled = recalled;
        Some(Self {
            evidence,
            verdict,
            options,
            memory,
        })
    }
}

/// The one remembered for such a file.
fn encoding_of(sample: &Sample, known: Background) -> Option<Answer> {
    let header = understand::find_header(sample, known.options)?;
    let memory = AnswerMemory::of(header.key(), known.records);
    let mut remembered = memory.remembered.into_iter();
    remembered.find(|answer| matches!(answer, Answer::Encoding(_)))
}

pub fn columns(path: &Path, known: Background) -> Vec<ColumnGuess> {
    let source = FileSource::open(path, known.options, known.today);
    let Ok(file) = source.and_then(|source| ImportFile::open(path, source, known)) else {
        return Vec::new();
    };
    let sheets = file.waiting.iter();
    let judged = sheets.filter_map(|sheet| JudgedSheet::of(&sheet.sample, known));
    let likeliest = judged.min_by_key(|sheet| Reverse(sheet.evidence.header.known));
    likeliest.map_or_else(Vec::new, |sheet| sheet.verdict.columns(&sheet.evidence))
}
