//! `rightmost test`: each [`Case`] is parsed, and its [`Transcript`] held against what it expects.

mod cases;
mod coverage;
mod report;
mod transcript;

use super::batch;
use super::console::Console;
use super::failure::Failure;
use super::flags::{GrammarFile, TextOrJson};
use super::input::{Input, ReadingFlags, Tokenizer};
use super::session::Session;
use cases::Case;
use coverage::Coverage;
use report::{Report, Status};
use rightmost_automata::grammar::RuleId;
use rightmost_codegen::system::{check_writable, write_whole};
use rightmost_tools::interpret::{GlrOptions, Interpreter, Outcome, Trees};
use std::path::PathBuf;
use std::sync::Arc;
use transcript::Transcript;

/// Check a grammar against cases: inputs with their expected trees or errors
#[derive(clap::Args)]
#[command(after_help = "\
A case:
  ===
  A sum
  ===
  1 + 2
  ---
  (expr Number \"+\" Number)

Examples:
  rightmost test calc.lr corpus
  rightmost test calc.lr corpus/sums.txt --update")]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,
    /// Files of cases, or folders of such .txt files
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Rewrite each expectation that is not met
    #[arg(short, long)]
    update: bool,
    #[command(flatten)]
    reading: ReadingFlags,
    /// Print nothing but differences and errors
    #[arg(short, long, conflicts_with = "format")]
    quiet: bool,
    #[command(flatten)]
    answer: TextOrJson,
}

struct CaseFile {
    path: PathBuf,
    bytes: Vec<u8>,
    cases: Vec<Case>,
}

struct Parser<'a> {
    tokenizer: Tokenizer,
    interpreter: Interpreter<'a>,
    trees: Trees,
    start: usize,
}

pub fn run(arguments: &Arguments, console: &Console) -> Result<(), Failure> {
    let (GrammarFile { path, flags }, format) = (&arguments.grammar, arguments.answer.format);
    let mut session = Session::open_path(path, flags, format, &["cases"], console)?;
    let mut specification = session.specify()?;
    let start = arguments.reading.choose_start(&mut specification)?;
    let tokenizer = Tokenizer::new(&specification, &arguments.reading, &session);
    // What the grammar has no use for is left to `check`.
    let mut report = Report::new(&mut session);
    let files = load(&arguments.paths, &mut report)?;
    tokenizer.shortcoming.iter().for_each(|warning| console.warning(warning));
    let analysis = Arc::new(session.build(specification)?);
    let interpreter = if analysis.specification.settings.glr {
        Interpreter::plain_glr(&analysis, GlrOptions::default())
    } else {
        session.warn_of_conflicts(&analysis);
        Interpreter::new(&analysis)
    };
    let code = session.code.as_ref();
    let (interpreter, trees) =
        (interpreter.with_code(&analysis, code), Trees::new(analysis.clone(), code));
    let parser = Parser { tokenizer, interpreter, trees, start };

    let mut coverage = Coverage::new(&analysis.specification.grammar);
    let mut changes = vec![Vec::new(); files.len()];
    let cases = files.iter().enumerate();
    let cases = cases.flat_map(|(index, file)| file.cases.iter().map(move |case| (index, case)));
    console.in_parallel(
        "testing",
        &Vec::from_iter(cases),
        |&(index, case)| (!case.is_skipped).then(|| parser.transcribe(&files[index], case)),
        |&(index, case), result| {
            let CaseFile { path, bytes, .. } = &files[index];
            let Some((actual, rules)) = result else {
                return report.case(path, case, Status::Skipped, None);
            };
            coverage.reach(&rules);
            let expected = String::from_utf8_lossy(&bytes[case.expected.clone()]);
            if actual.agrees_with(&expected) {
                return report.case(path, case, Status::Passed, None);
            }
            let status = if arguments.update { Status::Updated } else { Status::Failed };
            report.case(path, case, status, Some([&expected, &actual.text])).or_else(
                |failure| {
                    // An update is carried through even if nobody reads about it.
                    if arguments.update { Ok(()) } else { Err(failure) }
                },
            )?;
            changes[index].extend(arguments.update.then_some((case, actual.text)));
            Ok(())
        },
    )?;
    save(&files, &changes)?;
    report.finish(&coverage, &session.sources, arguments.quiet)
}

/// The files that are well formed. The others are reported.
fn load(paths: &[PathBuf], report: &mut Report) -> Result<Vec<CaseFile>, Failure> {
    let paths = batch::files(paths, |path| path.extension().is_some_and(|it| it == "txt"))?;
    let (mut files, count) = (Vec::new(), paths.len());
    for path in paths {
        let bytes = std::fs::read(&path).map_err(|error| Failure::unreadable(&path, &error))?;
        match cases::read(&bytes) {
            Ok(cases) => files.push(CaseFile { path, bytes, cases }),
            Err(fault) => report.malformed(&path, &bytes, &fault),
        }
    }
    if files.len() == count && files.iter().all(|file| file.cases.is_empty()) {
        return Err(Failure::Call("the files hold no case".into()));
    }
    Ok(files)
}

/// Writes no file if one of them is read-only.
fn save(files: &[CaseFile], changes: &[Vec<(&Case, String)>]) -> Result<(), Failure> {
    let mut changed = files.iter().zip(changes).filter(|(_, changes)| !changes.is_empty());
    let cannot_write = |file: &CaseFile, error: std::io::Error| {
        Failure::Call(format!("cannot write {}: {error}", file.path.display()))
    };
    for (file, _) in changed.clone() {
        check_writable(&file.path).map_err(|error| cannot_write(file, error))?;
    }
    changed.try_for_each(|(file, changes)| {
        write_whole(&file.path, cases::updated(&file.bytes, changes))
            .map_err(|error| cannot_write(file, error))
    })
}

impl Parser<'_> {
    /// Also gives the rules that the parse used.
    fn transcribe(&self, file: &CaseFile, case: &Case) -> (Transcript, Vec<RuleId>) {
        let Self { tokenizer, interpreter, trees, start } = self;
        let input = tokenizer.decode(Input::new(&file.path, file.bytes[case.input.clone()].into()));
        let Outcome { reductions, tokens, errors, mended, findings, .. } =
            tokenizer.parse(interpreter, *start, &input, case.recovers);
        let mut transcript = Transcript::default();
        let errors = errors.iter().map(|fault| &fault.error).chain(&findings.too_large);
        errors.for_each(|error| transcript.remark("error", error));
        findings.ambiguity.iter().for_each(|error| transcript.remark("warning", error));
        if reductions.is_some() || case.recovers {
            transcript.tree(&tokenizer.syntax(trees, *start, &input, &tokens));
        }
        let rules = reductions.or_else(|| mended.map(|mended| mended.tree.reductions()));
        (transcript, rules.unwrap_or_default())
    }
}
