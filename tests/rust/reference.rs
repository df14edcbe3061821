//! A tiny Prolog interpreter that is too simple to share a fault with the compiler.
//!
//! It has one constraint: a variable marked by `not_one/1` cannot be bound to 1.

use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Var(usize),
    Int(i64),
    App(&'static str, Vec<Term>),
}

pub fn app<const N: usize>(name: &'static str, arguments: [Term; N]) -> Term {
    Term::App(name, arguments.into())
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Var(number) => write!(out, "_V{number}"),
            Term::Int(value) => write!(out, "{value}"),
            Term::App(name, arguments) if arguments.is_empty() => write!(out, "'{name}'"),
            Term::App(name, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(Term::to_string).collect();
                write!(out, "'{}'({})", name.replace('\\', "\\\\"), arguments.join(","))
            }
        }
    }
}

/// Each clause has its own variables below this number.
pub const VARIABLES: usize = 6;

#[derive(Clone, Default)]
pub struct Store {
    values: Vec<Option<Term>>,
    not_one: Vec<usize>,
}

/// What ends the search early.
#[derive(Debug, PartialEq)]
pub enum Exit {
    Cut(usize),
    Error,
    /// A cyclic term or too long a run, for which this interpreter has no answer.
    OutOfScope,
}

type Flow = Result<(), Exit>;
type Next<'a> = &'a mut dyn FnMut(&mut Interpreter, Store) -> Flow;

impl Store {
    pub fn with_variables(count: usize) -> Store {
        Store { values: vec![None; count], not_one: vec![] }
    }

    pub fn resolve(&self, term: &Term) -> Term {
        match term {
            Term::Var(number) => {
                self.values[*number].as_ref().map_or(term.clone(), |t| self.resolve(t))
            }
            Term::App(name, arguments) => {
                Term::App(name, arguments.iter().map(|t| self.resolve(t)).collect())
            }
            Term::Int(_) => term.clone(),
        }
    }

    fn unify(&mut self, left: &Term, right: &Term) -> Result<bool, Exit> {
        match (self.resolve(left), self.resolve(right)) {
            (left, right) if left == right => Ok(true),
            (Term::Var(number), term) | (term, Term::Var(number)) => {
                if occurs(number, &term) {
                    return Err(Exit::OutOfScope);
                }
                self.values[number] = Some(term);
                Ok(self.is_consistent())
            }
            (Term::App(f, xs), Term::App(g, ys)) if f == g && xs.len() == ys.len() => {
                xs.iter().zip(&ys).try_fold(true, |so_far, (x, y)| Ok(so_far && self.unify(x, y)?))
            }
            _ => Ok(false),
        }
    }

    fn is_consistent(&self) -> bool {
        self.not_one.iter().all(|number| self.resolve(&Term::Var(*number)) != Term::Int(1))
    }

    fn evaluate(&self, term: &Term) -> Result<i64, Exit> {
        match self.resolve(term) {
            Term::Int(value) => Ok(value),
            Term::App("+", xs) => Ok(self.evaluate(&xs[0])? + self.evaluate(&xs[1])?),
            Term::App("-", xs) => Ok(self.evaluate(&xs[0])? - self.evaluate(&xs[1])?),
            // A list of one number is a character code.
            Term::App(".", _) => Err(Exit::OutOfScope),
            _ => Err(Exit::Error),
        }
    }
}

fn occurs(number: usize, term: &Term) -> bool {
    match term {
        Term::App(_, arguments) => arguments.iter().any(|argument| occurs(number, argument)),
        _ => *term == Term::Var(number),
    }
}

fn renamed(term: &Term, offset: usize) -> Term {
    match term {
        Term::Var(number) => Term::Var(number + offset),
        Term::App(name, arguments) => {
            Term::App(name, arguments.iter().map(|t| renamed(t, offset)).collect())
        }
        Term::Int(_) => term.clone(),
    }
}

pub struct Interpreter {
    pub clauses: Vec<(Term, Term)>,
    /// Counts goals, which also gives each cut a number of its own.
    pub steps: usize,
}

impl Interpreter {
    /// Runs `body` with a new target for cuts.
    fn delimit(&mut self, body: impl FnOnce(&mut Interpreter, usize) -> Flow) -> Flow {
        self.steps += 1;
        let target = self.steps;
        body(self, target)
            .or_else(|exit| if exit == Exit::Cut(target) { Ok(()) } else { Err(exit) })
    }

    pub fn call(&mut self, goal: &Term, store: Store, next: Next) -> Flow {
        self.delimit(|this, cut| this.solve(goal, store, cut, next))
    }

    fn first(&mut self, goal: &Term, store: Store) -> Result<Option<Store>, Exit> {
        let mut found = None;
        self.delimit(|this, done| {
            this.call(goal, store, &mut |_, store| {
                found = Some(store);
                Err(Exit::Cut(done))
            })
        })?;
        Ok(found)
    }

    fn solve(&mut self, goal: &Term, mut store: Store, cut: usize, next: Next) -> Flow {
        self.steps += 1;
        let Term::App(name, xs) = goal else {
            unreachable!("goals are generated as compound terms")
        };
        let holds = match (*name, &xs[..]) {
            _ if self.steps > 3000 => return Err(Exit::OutOfScope),
            ("!", _) => return next(self, store).and(Err(Exit::Cut(cut))),
            (",", [a, b]) => {
                return self
                    .solve(a, store, cut, &mut |this, store| this.solve(b, store, cut, next));
            }
            (";", [Term::App(arrow @ ("->" | "*->"), parts), otherwise]) => {
                let mut proved = false;
                let mut then = |this: &mut Interpreter, store| {
                    proved = true;
                    this.solve(&parts[1], store, cut, next)
                };
                match *arrow {
                    "->" => self
                        .first(&parts[0], store.clone())?
                        .map_or(Ok(()), |store| then(self, store))?,
                    _ => self.call(&parts[0], store.clone(), &mut then)?,
                }
                return if proved { Ok(()) } else { self.solve(otherwise, store, cut, next) };
            }
            (";", [a, b]) => {
                return self
                    .solve(a, store.clone(), cut, next)
                    .and_then(|()| self.solve(b, store, cut, next));
            }
            ("->" | "*->", _) => {
                return self.solve(&app(";", [goal.clone(), app("fail", [])]), store, cut, next);
            }
            ("call", [inner]) => return self.call(inner, store, next),
            ("once", [inner]) => {
                return self.first(inner, store)?.map_or(Ok(()), |store| next(self, store));
            }
            ("\\+", [inner]) => self.first(inner, store.clone())?.is_none(),
            ("true", _) => true,
            ("fail", _) => false,
            ("=", [a, b]) => store.unify(a, b)?,
            ("\\=", [a, b]) => !store.clone().unify(a, b)?,
            ("==", [a, b]) => store.resolve(a) == store.resolve(b),
            ("is", [a, b]) => store.unify(a, &Term::Int(store.evaluate(b)?))?,
            ("<", [a, b]) => store.evaluate(a)? < store.evaluate(b)?,
            (">=", [a, b]) => store.evaluate(a)? >= store.evaluate(b)?,
            ("var", [a]) => matches!(store.resolve(a), Term::Var(_)),
            ("nonvar", [a]) => !matches!(store.resolve(a), Term::Var(_)),
            ("integer", [a]) => matches!(store.resolve(a), Term::Int(_)),
            ("not_one", [a]) => {
                store.not_one.push(store.values.len());
                store.values.push(Some(a.clone()));
                store.is_consistent()
            }
            _ => return self.delimit(|this, cut| this.try_clauses(goal, &store, cut, next)),
        };
        if holds { next(self, store) } else { Ok(()) }
    }

    fn try_clauses(&mut self, goal: &Term, store: &Store, cut: usize, next: Next) -> Flow {
        for (head, body) in self.clauses.clone() {
            let (mut store, offset) = (store.clone(), store.values.len());
            store.values.resize(offset + VARIABLES, None);
            if store.unify(goal, &renamed(&head, offset))? {
                self.solve(&renamed(&body, offset), store, cut, next)?;
            }
        }
        Ok(())
    }
}
