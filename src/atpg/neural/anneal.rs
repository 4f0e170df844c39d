//! Anneals many replicas of a Hopfield network at once, one in each SIMD lane.
//!
//! A neuron turns on with probability 1 / (1 + exp(-gap / T)), where the gap is the energy that
//! this saves. That is the same as turning on when the gap exceeds logistic noise scaled by T, so
//! an update is a sum and a comparison in small integers. The gap also keeps the energy up to date.

use std::sync::LazyLock;

use fastrand::Rng;

use super::{Hopfield, Signal};
use crate::support::simd::Simd;

const REPLICAS: usize = 32;
const HOTTEST: f64 = 0.45;
const COLDEST: f64 = 0.1;
const TEMPERATURES: usize = 16;
const NOISE_SAMPLES: usize = 4096;

/// For each temperature, samples of the noise, rounded down: the gaps are whole numbers.
static NOISE: LazyLock<Vec<Vec<i16>>> = LazyLock::new(|| {
    let mut rng = Rng::with_seed(0);
    let quantile = |index| (index as f64 + 0.5) / (NOISE_SAMPLES + REPLICAS) as f64;
    let mut logistic: Vec<_> =
        (0..NOISE_SAMPLES + REPLICAS).map(quantile).map(|p| (p / (1.0 - p)).ln()).collect();
    rng.shuffle(&mut logistic);
    let at = |step| {
        let temperature = HOTTEST + (COLDEST - HOTTEST) * step as f64 / (TEMPERATURES - 1) as f64;
        logistic.iter().map(|sample| (sample * temperature).floor() as i16).collect()
    };
    (0..TEMPERATURES).map(at).collect()
});

/// All ones in the replicas where a neuron is on.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Activations([i16; REPLICAS]);

/// Sums wrap at 16 bits. That spoils only the search, and only for nets with thousands of readers.
pub(crate) struct Annealer {
    simd: Simd,
    states: Vec<Activations>,
    pub(super) energies: [i16; REPLICAS],
    /// Each neuron's edges, as the other neuron and the weight.
    neighbours: Vec<(u32, i16)>,
    starts: Vec<usize>,
}

impl Annealer {
    pub fn new(simd: Simd) -> Annealer {
        let energies = [0; REPLICAS];
        Annealer { simd, states: Vec::new(), energies, neighbours: Vec::new(), starts: Vec::new() }
    }

    /// Cools over `sweeps` passes, or until a replica reaches zero energy. Returns the replicas
    /// from the least energy to the most.
    pub fn anneal(&mut self, network: &Hopfield, sweeps: usize, rng: &mut Rng) -> Vec<usize> {
        self.load(network);
        let start: Vec<i16> =
            (0..NOISE_SAMPLES / 16).map(|_| if rng.bool() { i16::MIN } else { i16::MAX }).collect();
        let simd = self.simd;
        simd.run(
            #[inline(always)]
            || {
                // Noise that drowns every gap gives each replica its own random start.
                self.sweep(network, &start, rng);
                for sweep in 0..sweeps {
                    if self.energies.contains(&0) {
                        break;
                    }
                    self.sweep(network, &NOISE[sweep * TEMPERATURES / sweeps], rng);
                }
            },
        );
        let mut replicas: Vec<_> = (0..REPLICAS).collect();
        replicas.sort_by_key(|&replica| self.energies[replica]);
        replicas
    }

    pub fn value(&self, signal: Signal, replica: usize) -> bool {
        signal.neuron.is_some_and(|it| self.states[it as usize].0[replica] != 0)
            ^ signal.is_inverted
    }

    fn load(&mut self, network: &Hopfield) {
        let neurons = network.thresholds.len();
        self.states.clear();
        self.states.resize(neurons, Activations([0; REPLICAS]));
        self.energies = [network.offset as i16; REPLICAS];
        let both_ways = || {
            let edges = network.edges.iter();
            edges.flat_map(|it| [(it.from, it.to, it.weight), (it.to, it.from, it.weight)])
        };
        self.starts.clear();
        self.starts.resize(neurons + 1, 0);
        both_ways().for_each(|(from, ..)| self.starts[from as usize] += 1);
        (0..neurons).for_each(|neuron| self.starts[neuron + 1] += self.starts[neuron]);
        self.neighbours.resize(2 * network.edges.len(), (0, 0));
        for (from, to, weight) in both_ways() {
            self.starts[from as usize] -= 1;
            self.neighbours[self.starts[from as usize]] = (to, weight as i16);
        }
    }

    #[inline(always)]
    fn sweep(&mut self, network: &Hopfield, noise: &[i16], rng: &mut Rng) {
        let mut energies = self.energies;
        for (neuron, &threshold) in network.thresholds.iter().enumerate() {
            let mut gaps = [threshold as i16; REPLICAS];
            for &(other, weight) in &self.neighbours[self.starts[neuron]..self.starts[neuron + 1]] {
                let other = self.states[other as usize].0;
                for replica in 0..REPLICAS {
                    gaps[replica] = gaps[replica].wrapping_add(other[replica] & weight);
                }
            }
            let offset = (rng.u16(..) as usize * (noise.len() - REPLICAS)) >> 16;
            let mut levels = [0; REPLICAS];
            levels.copy_from_slice(&noise[offset..offset + REPLICAS]);
            let mut state = self.states[neuron].0;
            for replica in 0..REPLICAS {
                let (gap, was_on) = (gaps[replica], state[replica]);
                state[replica] = -i16::from(gap > levels[replica]);
                energies[replica] =
                    energies[replica].wrapping_add(gap & was_on).wrapping_sub(gap & state[replica]);
            }
            self.states[neuron].0 = state;
        }
        self.energies = energies;
    }
}
