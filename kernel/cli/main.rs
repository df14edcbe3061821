use clap::Parser;
#[derive(Parser)]
struct Arguments { files: Vec<String>, #[arg(short = 'g', allow_hyphen_values = true)] goals: Vec<String>, #[arg(long, allow_hyphen_values = true)] query: Option<String>, #[arg(long)] limit: Option<u64>, #[arg(long)] dialect: Option<String>, #[arg(long)] memory_limit: Option<String>, #[arg(long)] encoding: Option<String>, #[arg(short='z')] zero: Option<f64>, #[arg(short='r')] seed: Option<i64> }
fn main() {
    let a = Arguments::parse();
    let list = |v: &[String]| v.iter().map(|s| limpet::quote(s)).collect::<Vec<_>>().join(",");
    let ext = |e: &str| a.files.iter().any(|f| f.ends_with(e));
    let dialect = a.dialect.clone().unwrap_or(if ext(".p") || ext(".cup") { "cup" } else if ext(".clpr") { "clpr" } else { "iso" }.into());
    let mut o = format!("[files([{}]),goals([{}]),dialect({dialect})", list(&a.files), list(&a.goals));
    if let Some(q) = &a.query { o += &format!(",query({})", limpet::quote(q)); }
    if let Some(q) = &a.encoding { o += &format!(",encoding({})", limpet::quote(q)); }
    if let Some(q) = &a.limit { o += &format!(",limit({q})"); }
    if let Some(q) = &a.zero { o += &format!(",zero({q:?})"); }
    if let Some(q) = &a.seed { o += &format!(",seed({q})"); }
    let memory = a.memory_limit.map_or(2 << 30, |m| m.trim_end_matches('M').parse::<usize>().unwrap() << 20);
    std::process::exit(limpet::temporary_main(memory, &(o + "]")));
}
