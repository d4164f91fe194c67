use lpdist::*;
use std::panic::{catch_unwind, panic_any, AssertUnwindSafe};
use std::sync::Arc;
use std::thread;

fn normal_sample() -> Generator {
    Generator::new(|rep, rng| {
        let n = rep.n();
        rng.fill_normal(rep.alloc_sample(n, 1)?, 0.0, 1.0);
        rep.set_truth(0.0);
        Ok(())
    })
    .unwrap()
}

fn t_interval(rep: &Rep, _: &mut Rng) -> Result<Interval, Stop> {
    let (x, n) = (rep.column(0), rep.n() as f64);
    let estimate = x.iter().sum::<f64>() / n;
    let squares = rep.scratch(x.len())?;
    squares.iter_mut().zip(x).for_each(|(square, x)| *square = (x - estimate).powi(2));
    let half = quantile::t((1.0 + rep.level()) / 2.0, n - 1.0) * (squares.iter().sum::<f64>() / (n - 1.0) / n).sqrt();
    Ok(Interval { estimate, lower: estimate - half, upper: estimate + half })
}

/// With the t interval, the exact answer is 73.
fn design_with(analysis: Result<Analysis>) -> Design {
    let mut design = Design::new(&normal_sample(), &analysis.unwrap()).unwrap();
    design.length(0.5).unwrap().probability(0.8).unwrap().repetitions(2000).unwrap();
    design
}

fn bits(answer: &Answer) -> (i64, Vec<u64>) {
    (answer.n(), answer.batches().flat_map(|batch| batch.lengths).map(|length| length.to_bits()).collect())
}

fn status_of<T>(result: Result<T>) -> Option<Status> {
    result.err().and_then(|error| error.status)
}

fn panic_of<T: 'static, R>(call: impl FnOnce() -> R) -> T {
    *catch_unwind(AssertUnwindSafe(call)).err().expect("a panic").downcast().expect("the same payload")
}

#[test]
fn closures_find_the_exact_answer_on_any_threads() -> Result<()> {
    let mut design = design_with(Analysis::new(t_interval));
    let answer = design.solve()?;
    assert!((answer.n() - 73).abs() <= 2);
    assert_eq!(answer.method(), Some(Method::Verified));
    assert!((answer.value(Field::Coverage).unwrap() - 0.95).abs() < 0.03);
    assert_eq!(answer.value(Field::Mu), None);
    assert!(answer.curve(60) < 0.5 && answer.curve(85) > 0.9);
    assert!((answer.quantile(0.8).unwrap() - answer.n()).abs() <= 1);
    assert_eq!(bits(&answer).1.len() as f64, answer.value(Field::Repetitions).unwrap());
    assert_eq!(design.threads(3)?.thread_count(), 3);
    assert_eq!(bits(&design.solve()?), bits(&answer));
    Ok(())
}

#[test]
fn the_catalogue_describes_itself() -> Result<()> {
    assert!(catalogue().any(|name| name == "mean"));
    let mut model = Model::new("mean")?;
    model.set_number("sd", 2.5)?;
    assert_eq!(model.text(Text::Name).as_deref(), Some("mean"));
    assert_eq!(model.parameter_text("sd", Text::Value).as_deref(), Some("2.5"));
    assert_eq!(model.parameter_kind("sd"), Some(Kind::Uncertain));
    assert_eq!(model.parameter_kind("colour"), None);
    Ok(())
}

#[test]
fn the_catalogue_pairs_with_closures() -> Result<()> {
    let mut model = Model::new("mean")?;
    let mut ours = Replay::new(&Design::new(&model.generator()?, &Analysis::new(t_interval)?)?)?;
    let mut theirs = Replay::new(&Design::from_parts(None, Some(&model.analysis()?))?)?;
    let rep = ours.run(20, 5)?;
    assert_eq!((rep.n(), rep.number(), rep.groups(), rep.columns()), (20, 5, [20, 0], 1));
    assert!(rep.column_name(0).is_some());
    assert!((theirs.analyse(rep.column(0), 1)?.length() - rep.length()).abs() < 1e-12);
    Ok(())
}

#[test]
fn tables_and_bytes_cross_intact() -> Result<()> {
    let mut model = Model::new("resample")?;
    let generator = model.set_table("data", &[1.0, 2.0, 3.0, 10.0, 20.0, 30.0], 2)?.generator()?;
    let mut replay = Replay::new(&Design::new(&generator, &Analysis::new(|_, _| Ok(1.0))?)?)?;
    let rep = replay.run(50, 0)?;
    assert!(rep.column(0).iter().zip(rep.column(1)).all(|(x, y)| 10.0 * x == *y));

    let generator = Generator::new(|rep, _| rep.alloc_bytes(2).map(|bytes| bytes[1] = 7))?;
    let analysis = Analysis::new(|rep, _| Ok(f64::from(rep.bytes().ok_or("no bytes")?.iter().sum::<u8>())))?;
    assert_eq!(Replay::new(&Design::new(&generator, &analysis)?)?.run(2, 0)?.length(), 7.0);
    Ok(())
}

#[test]
fn bad_input_is_an_error_with_its_cause() -> Result<()> {
    assert!(Model::new("maen").unwrap_err().message.contains("maen"));
    assert!(Model::new("mean")?.set("sd", "-1").unwrap_err().message.contains("sd"));
    assert_eq!(status_of(Model::new("me\0an")), Some(Status::Invalid));
    assert_eq!(status_of(Model::new("resample")?.set_table("data", &[1.0; 5], 2)), Some(Status::Invalid));
    let mut design = design_with(Analysis::new(t_interval));
    assert_eq!(status_of(design.asymptotics(&[1.0, 2.0], &[1.0])), Some(Status::Invalid));
    let uneven = Outcomes { lengths: vec![1.0; 2], covered: vec![1.0], lambdas: vec![] };
    assert_eq!(status_of(Search::new(&design)?.tell(0, &uneven)), Some(Status::Invalid));
    assert_eq!(status_of(Runner::new(&design)?.run(Request { n: 5, first: 0, count: i64::MAX })), Some(Status::NoMem));
    assert!(design.probability(80.0).unwrap_err().message.contains("probability"));
    assert_eq!(status_of(design.solve()), Some(Status::Invalid));
    Ok(())
}

#[test]
fn a_closure_may_give_no_interval_or_an_error() -> Result<()> {
    let sometimes = |rep: &Rep, rng: &mut Rng| match rep.number() % 50 {
        0 => Err(Stop::NoInterval),
        _ => t_interval(rep, rng),
    };
    let answer = design_with(Analysis::new(sometimes)).solve()?;
    assert!(answer.warnings().iter().any(|(code, text)| *code == Some(Warning::Failures) && !text.is_empty()));

    let error = design_with(Analysis::new(|_, _| Ok("x".parse::<f64>()?))).solve().unwrap_err();
    assert_eq!(error.status, Some(Status::Callback));
    assert!(error.message.contains("invalid float literal"));
    Ok(())
}

#[test]
fn a_panic_resumes_in_the_call_that_it_ended() -> Result<()> {
    let mut design = design_with(Analysis::new(|rep, _| match rep.number() {
        0..=6 => Ok(1.0),
        number => panic_any(number),
    }));
    design.threads(2)?;
    assert_eq!(panic_of::<i64, _>(|| design.solve()), 7);
    assert_eq!(panic_of::<i64, _>(|| Search::new(&design)?.run(|_, _, _| true)), 7);
    assert_eq!(panic_of::<i64, _>(|| Replay::new(&design)?.run(5, 9).map(Rep::length)), 9);
    thread::scope(|scope| {
        for first in 10..18 {
            let run = |first| Runner::new(&design)?.run(Request { n: 5, first, count: 100 });
            scope.spawn(move || assert_eq!(panic_of::<i64, _>(|| run(first)), first));
        }
    });
    Ok(())
}

#[test]
fn a_closure_is_dropped_with_the_last_handle() -> Result<()> {
    let held = Arc::new(1.0);
    let captured = held.clone();
    let runner = Runner::new(&design_with(Analysis::new(move |_, _| Ok(*captured))))?;
    assert_eq!(Arc::strong_count(&held), 2);
    thread::spawn(|| drop(runner)).join().unwrap();
    assert_eq!(Arc::strong_count(&held), 1);
    Ok(())
}

/// Slow enough at first for progress to be reported.
fn slow_design() -> Design {
    design_with(Analysis::new(|rep, rng| {
        if rep.number() < 30 {
            thread::sleep(std::time::Duration::from_millis(5));
        }
        t_interval(rep, rng)
    }))
}

#[test]
fn progress_may_stop_a_run_or_panic() -> Result<()> {
    let design = slow_design();
    let answer = design.solve_with(|_, _| false)?;
    assert!(!answer.is_final());
    assert_eq!(status_of(answer.finished()), Some(Status::Stopped));
    assert_eq!(panic_of::<u8, _>(|| design.solve_with(|_, _| panic_any(3u8))), 3);
    Ok(())
}

#[test]
fn an_inner_run_does_not_report_to_the_outer_one() -> Result<()> {
    let (design, mut calls) = (slow_design(), 0);
    design.solve_with(|_, _| {
        calls += 1;
        Runner::new(&design).unwrap().run(Request { n: 5, first: 0, count: 30 }).unwrap();
        false
    })?;
    assert_eq!(calls, 1);
    Ok(())
}

#[test]
fn ask_and_tell_resume_from_a_checkpoint() -> Result<()> {
    let (design, mut checkpoint) = (slow_design(), Vec::new());
    let stopped = Search::new(&design)?.run(|search, done, _| {
        checkpoint = search.save().unwrap();
        done == 0
    })?;
    assert!(!stopped.is_final());

    let (mut search, mut runner) = (Search::new(&design)?, Runner::new(&design)?);
    assert_eq!(status_of(search.load(&checkpoint[1..])), Some(Status::Checkpoint));
    search.load(&checkpoint)?;
    assert!(search.ask()?.unwrap().first > 0);
    while let Some(request) = search.ask()? {
        search.tell(request.first, &runner.run(request)?)?;
    }
    assert_eq!(bits(&search.answer()?.finished()?), bits(&design.solve()?));
    Ok(())
}
