//! The size at which a t interval is at most half an SD long with probability 0.8, from two closures.

use lpdist::{quantile, Analysis, Design, Generator};

fn main() -> lpdist::Result<()> {
    let generator = Generator::new(|rep, rng| {
        let n = rep.n();
        rng.fill_normal(rep.alloc_sample(n, 1)?, 0.0, 1.0);
        Ok(())
    })?;
    let analysis = Analysis::new(|rep, _| {
        let (x, n) = (rep.column(0), rep.n() as f64);
        let mean = x.iter().sum::<f64>() / n;
        let variance = x.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (n - 1.0);
        Ok(2.0 * quantile::t((1.0 + rep.level()) / 2.0, n - 1.0) * (variance / n).sqrt())
    })?;
    let answer = Design::new(&generator, &analysis)?.length(0.5)?.probability(0.8)?.threads(0)?.solve()?;
    println!("{}", answer.n());
    Ok(())
}
