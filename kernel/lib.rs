mod builtins;
mod compile;
mod machine;
mod syntax;
mod term;

pub fn temporary_main(memory: usize, options: &str) -> i32 {
    let mut machine = machine::Machine::new(memory, builtins::all(true)).unwrap();
    builtins::library::boot(&mut machine).unwrap();
    let manner = builtins::read::Manner { module: term::atom::USER, lenient: true, double_quotes: None, is_whole: true };
    let goal = builtins::read::read_text(&mut machine, &format!("use_module(library(main)), prolog_main:main({options})"), manner).unwrap().term;
    let ending = machine.solve(term::atom::USER, goal);
    let _ = machine.streams.flush_all();
    match ending {
        machine::Ending::Halted(status) => status,
        machine::Ending::Threw(ball) => { let b = machine.load_ball(ball); eprintln!("{}", builtins::write::term_text(&machine, b, 20)); 3 }
        _ => 4,
    }
}
pub fn quote(text: &str) -> String { syntax::literal::quote(text) }
