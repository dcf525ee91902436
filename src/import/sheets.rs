//! A file's sheets, each of which waits until it is understood and its turn has come.

use std::cmp::Reverse;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::answers::Answer;
use super::choices::Kind;
use super::glossary::{self, word_key};
use super::memory::Memory;
use super::message::{ImportError, Problem, Warning};
use super::options::Options;
use super::source::{Sample, Source};
use super::table::Table;
use super::understand::{self, Background, ColumnGuess, Evidence, Verdict};

pub struct File {
    path: PathBuf,
    /// Let go once no sheet waits, since an import may have a thousand files.
    source: Option<Source>,
    waiting: Vec<Sheet>,
    /// Whether any sheet was a table with rows.
    has_table: bool,
    /// The sheets that are named for what does not count, such as `Denied`.
    set_aside: Vec<String>,
}

struct Sheet {
    name: String,
    sample: Sample,
    /// What it has been found to be so far.
    state: State,
    recalled_encoding: Option<Answer>,
}

enum State {
    Unseen,
    Clear(Kind),
    Doubtful(Doubtful),
}

struct Doubtful {
    problem: Problem,
    /// Whether an answer would make a table of it, which must then not be left out.
    is_a_table: bool,
    /// Whether she is told that it is left out, as she is not of a cover or a note.
    is_missed: bool,
    /// How many of its headers are known.
    known: usize,
}

/// A table, with the options and the answers by which it is to be read.
pub struct Understood {
    pub table: Table,
    pub options: Options,
    pub memory: Memory,
}

/// A sheet's best reading, with her answers.
struct Judged<'a> {
    evidence: Evidence<'a>,
    verdict: Verdict,
    options: Options,
    memory: Memory,
}

impl File {
    pub fn open(path: &Path, mut source: Source, known: Background) -> Result<Self, Problem> {
        let mut waiting = Vec::new();
        let mut names = source.sheets(known.options)?;
        let is_one_of_several = names.len() > 1;
        let is_set_aside =
            |name: &mut String| is_one_of_several && glossary::does_not_count(&word_key(name));
        let set_aside = names.extract_if(.., is_set_aside).collect();
        for name in names {
            let mut sample = source.sample(&name)?;
            if is_one_of_several && sample.is_poster() {
                continue;
            }
            let is_guessed = source.dialect().is_some_and(|own| own.is_encoding_guessed);
            let recalled_encoding = is_guessed.then(|| encoding_of(&sample, known)).flatten();
            if let Some(Answer::Encoding(encoding)) = &recalled_encoding {
                source.set_encoding(encoding)?;
                sample = source.sample(&name)?;
            }
            waiting.push(Sheet {
                name,
                sample,
                state: State::Unseen,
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

    /// Takes the sheet at `place` among those waiting, if it is clearly of one of `kinds`.
    /// Without rows it is taken, and gives no table.
    pub fn take(
        &mut self,
        place: usize,
        kinds: &RangeInclusive<Kind>,
        known: Background,
    ) -> Result<Option<Understood>, ImportError> {
        let sheet = &mut self.waiting[place];
        if matches!(sheet.state, State::Clear(kind) if kind > *kinds.end()) {
            return Ok(None);
        }
        let Some(judged) = Judged::of(&sheet.sample, known) else {
            self.waiting.remove(place);
            return Ok(None);
        };
        let Judged {
            evidence,
            verdict,
            options,
            mut memory,
        } = judged;
        let is_a_table = verdict.is_a_table(&options);
        let is_missed = verdict.may_be_a_table(&options);
        let was_doubtful = matches!(sheet.state, State::Doubtful(_));
        let layout = match verdict.layout(&evidence, &options) {
            Ok(layout) if layout.kind > *kinds.end() => {
                sheet.state = State::Clear(layout.kind);
                return Ok(None);
            }
            // Its hours would replace those already stored, so its doubt stands.
            Ok(layout) if layout.kind < *kinds.start() && was_doubtful => return Ok(None),
            Ok(layout) => layout,
            Err(problem) => {
                sheet.state = State::Doubtful(Doubtful {
                    problem,
                    is_a_table,
                    is_missed,
                    known: evidence.header.known,
                });
                return Ok(None);
            }
        };
        let said = known.options.for_headers(&memory.headers);
        memory.given = understand::worth_remembering(&evidence, &said);
        let sheet = self.waiting.remove(place);
        memory.recalled.extend(sheet.recalled_encoding);
        let markup = sheet.sample.markup;
        drop(sheet.sample.rows);
        let Some(source) = &mut self.source else {
            return Ok(None);
        };
        let table = Table::read(source, &self.path, &sheet.name, markup, layout);
        let table = table.map_err(|problem| self.failure(problem.in_sheet(&sheet.name)))?;
        if self.waiting.is_empty() {
            self.source = None;
        }
        self.has_table |= table.has_rows();
        Ok(table.has_rows().then_some(Understood {
            table,
            options,
            memory,
        }))
    }

    /// Its first question that is still open.
    pub fn question(&self) -> Option<ImportError> {
        self.waiting.iter().find_map(|sheet| match &sheet.state {
            State::Doubtful(own) if own.known > 0 => {
                Some(self.failure(own.problem.clone().in_sheet(&sheet.name)))
            }
            _ => None,
        })
    }

    /// Once every kind has had its turn. The sheets that are left are either warned of, or the
    /// reason to refuse the file: that of the one that came closest.
    pub fn finish(mut self, warnings: &mut Vec<Warning>) -> Result<(), ImportError> {
        let mut left = Vec::new();
        for sheet in std::mem::take(&mut self.waiting) {
            if let State::Doubtful(doubtful) = sheet.state {
                let problem = doubtful.problem.in_sheet(&sheet.name);
                left.push(Doubtful {
                    problem,
                    ..doubtful
                });
            }
        }
        left.sort_by_key(|sheet| Reverse((sheet.is_a_table, sheet.known)));
        if !self.has_table || left.iter().any(|sheet| sheet.is_a_table) {
            let closest = left.into_iter().next();
            return Err(self.failure(closest.map_or(Problem::NoRows, |sheet| sheet.problem)));
        }
        for sheet in self.set_aside {
            let file = self.path.display().to_string();
            warnings.push(Warning::SheetSetAside { file, sheet });
        }
        for Doubtful { problem, .. } in left.into_iter().filter(|sheet| sheet.is_missed) {
            let file = self.path.display().to_string();
            warnings.push(Warning::SheetLeftOut { file, problem });
        }
        Ok(())
    }

    fn failure(&self, problem: Problem) -> ImportError {
        let place = self.path.display().to_string();
        ImportError::Unusable { place, problem }
    }
}

impl<'a> Judged<'a> {
    /// `None` for a sheet with no rows under its header.
    fn of(sample: &'a Sample, known: Background<'a>) -> Option<Self> {
        let evidence = Evidence::of(sample, known)?;
        if evidence.rows.is_empty() {
            return None;
        }
        let mut memory = Memory::of(evidence.header.key(), known.records);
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

/// The one that she once gave for such a file.
fn encoding_of(sample: &Sample, known: Background) -> Option<Answer> {
    let header = understand::find_header(sample, known.options)?;
    let memory = Memory::of(header.key(), known.records);
    let mut remembered = memory.remembered.into_iter();
    remembered.find(|answer| matches!(answer, Answer::Encoding(_)))
}

/// The columns of a file's likeliest table.
pub fn columns(path: &Path, known: Background) -> Vec<ColumnGuess> {
    let source = Source::open(path, known.options, known.today);
    let Ok(file) = source.and_then(|source| File::open(path, source, known)) else {
        return Vec::new();
    };
    let sheets = file.waiting.iter();
    let judged = sheets.filter_map(|sheet| Judged::of(&sheet.sample, known));
    let likeliest = judged.min_by_key(|own| Reverse(own.evidence.header.known));
    likeliest.map_or_else(Vec::new, |own| own.verdict.columns(&own.evidence))
}
