//! Small logic from a truth table: an irredundant sum of products, then factored.

use super::logic::{Logic, Word};
use crate::gates::logic::{Gates, Lit};

/// For each variable: whether the product has it, and whether upright.
#[derive(Clone, Copy, Default)]
struct Cube {
    present: u32,
    upright: u32,
}

/// Logic that is true on the rows in `on` and false outside `allowed`. Lit i of a row's number is
/// variable i.
pub(crate) fn cover(logic: &mut Logic, variables: &[Lit], on: &[bool], allowed: &[bool]) -> Lit {
    let flipped = |rows: &[bool]| rows.iter().map(|row| !row).collect::<Vec<_>>();
    let (direct, opposite) = (products(on, allowed).0, products(&flipped(allowed), &flipped(on)).0);
    let size = |cubes: &[Cube]| cubes.iter().map(|cube| cube.present.count_ones()).sum::<u32>();
    match size(&opposite) < size(&direct) {
        true => !factored(logic, variables, &opposite),
        false => factored(logic, variables, &direct),
    }
}

/// The method of Minato and Morreale. Also gives the rows that the products cover.
fn products(on: &[bool], allowed: &[bool]) -> (Vec<Cube>, Vec<bool>) {
    if !on.contains(&true) {
        return (Vec::new(), on.to_vec());
    } else if !allowed.contains(&false) {
        return (vec![Cube::default()], allowed.to_vec());
    }
    let half = on.len() / 2;
    let rows = |row: &dyn Fn(usize) -> bool| (0..half).map(row).collect::<Vec<_>>();
    let (low, by_low) = products(&rows(&|i| on[i] && !allowed[half + i]), &allowed[..half]);
    let (high, by_high) = products(&rows(&|i| on[half + i] && !allowed[i]), &allowed[half..]);
    let left = rows(&|i| (on[i] && !by_low[i]) || (on[half + i] && !by_high[i]));
    let (mut cubes, by_both) = products(&left, &rows(&|i| allowed[i] && allowed[half + i]));
    for (part, upright) in [(low, 0), (high, half as u32)] {
        cubes.extend(part.iter().map(|cube| Cube {
            present: cube.present | half as u32,
            upright: cube.upright | upright,
        }));
    }
    let covered = by_low.iter().chain(&by_high).zip(by_both.iter().cycle());
    (cubes, covered.map(|(one, both)| one | both).collect())
}

/// Takes out the commonest literal, again and again.
fn factored(logic: &mut Logic, variables: &[Lit], cubes: &[Cube]) -> Lit {
    let literals = || (0..variables.len()).flat_map(|index| [(index, false), (index, true)]);
    let has = |cube: &Cube, (index, upright): (usize, bool)| {
        cube.present >> index & 1 == 1 && (cube.upright >> index & 1 == 1) == upright
    };
    let bit = |(index, upright): (usize, bool)| variables[index] ^ !upright;
    let uses = |literal| cubes.iter().filter(|cube| has(cube, literal)).count();
    let Some(common) = literals().max_by_key(|&it| uses(it)).filter(|&it| uses(it) > 1) else {
        let product = |cube| literals().filter(|&it| has(cube, it)).map(bit).collect::<Word>();
        let terms: Word = cubes.iter().map(|cube| logic.all(product(cube))).collect();
        return logic.any(&terms);
    };
    let (mut with, without): (Vec<Cube>, Vec<Cube>) = cubes.iter().partition(|it| has(it, common));
    with.iter_mut().for_each(|cube| cube.present &= !(1 << common.0));
    let (with, without) = (factored(logic, variables, &with), factored(logic, variables, &without));
    let with = logic.and(bit(common), with);
    logic.or(with, without)
}
