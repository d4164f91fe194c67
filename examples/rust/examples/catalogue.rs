//! The size of the paper's agreement study, from the catalogue.

use lpdist::{Field, Model};

fn main() -> lpdist::Result<()> {
    let mut design = Model::new("agreement")?.set("replicates", "3")?.design()?;
    let answer = design.length(0.05)?.probability(0.8)?.repetitions(2000)?.seed(2024)?.solve()?;
    println!("{} {:.12}", answer.n(), answer.value(Field::Probability).unwrap_or(f64::NAN));
    Ok(())
}
