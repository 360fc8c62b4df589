// Runs a model in the browser. `model` comes from sliders/javascript.py, `run` from sliders/runs.py.

const MOST_STEPS = 100000;

// A base that is below zero only by the solver's error counts as zero, as in models/powers.py.
const realPower = (base, exponent, margin) => (base < 0 && margin >= 0 && !Number.isInteger(exponent) ? 0 : base) ** exponent;

function rungeKutta(slope, t, y, h) {
  const ahead = (k, share) => y.map((size, i) => size + share * h * k[i]);
  const k1 = slope(t, y);
  const k2 = slope(t + h / 2, ahead(k1, 0.5));
  const k3 = slope(t + h / 2, ahead(k2, 0.5));
  const k4 = slope(t + h, ahead(k3, 1));
  return y.map((size, i) => size + (h * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i])) / 6);
}

// The step follows the error, since a slider can make a model far faster than its fit.
// `floor` is a size too small to matter. `effort` has the tolerance, and keeps the step.
function advance(slope, y, from, to, floor, effort) {
  effort.step ??= (to - from) / 64;
  for (let t = from; to - t > 1e-12 * (to - from); ) {
    if (effort.steps++ > MOST_STEPS || !y.every(Number.isFinite)) return y.map(() => NaN);
    const h = Math.min(effort.step, to - t);
    const whole = rungeKutta(slope, t, y, h);
    const halves = rungeKutta(slope, t + h / 2, rungeKutta(slope, t, y, h / 2), h / 2);
    const gaps = halves.map((size, i) => Math.abs(size - whole[i]) / (Math.abs(size) + floor));
    const error = Math.max(...gaps) / 15 / effort.tolerance;
    if (error <= 1) [t, y] = [t + h, halves];
    const factor = Number.isNaN(error) ? 0.1 : Math.min(Math.max(0.9 * error ** -0.2, 0.1), 4);
    if (factor < 1 || h === effort.step) effort.step = h * factor;
  }
  return y;
}

// A rate that varies keeps its shape: its slider scales all its values. Without an `interval`,
// the values are those of the last fitted day.
function constantsIn(model, run, values, interval) {
  const c = [...values, run.population, 1];
  run.sliders.forEach(({ series, last, value, follows }, i) => {
    if (follows) c[i] = model.formulas(c)[i];
    else if (series) c[i] = (series[interval] ?? last) * (value ? c[i] / value : 1);
  });
  return c;
}

// Starting sizes that the model's file gives as formulas move with the sliders.
function startOf(model, run, values) {
  const recorded = run.sliders.map((slider) => slider.value);
  const [moved, fitted] = [values, recorded].map((some) => model.start(constantsIn(model, run, some, 0)));
  return run.start.map((size, i) => Math.max(size + (moved[i] - fitted[i]), 0));
}

// Each panel's curve, with a value for each of the run's times.
function curvesOf(model, run, values) {
  let y = [...startOf(model, run, values), ...Array(model.counters).fill(0)];
  const effort = { steps: 0, tolerance: 1e-8 };
  const rows = run.times.map((time, index) => {
    const c = constantsIn(model, run, values, Math.max(index - 1, 0));
    const slope = (t, sizes) => model.changes(t, sizes, c);
    if (index) y = advance(slope, y, run.times[index - 1], time, 1e-15 * run.population, effort);
    return [...y, ...model.outputs(time, y, c)];
  });
  return run.panels.map(({ column, isCount, through }) => {
    const path = rows.map((row) => row[column]);
    if (isCount) return path.map((total, i) => total - path[i - 1]);
    // A running total goes through its first report.
    return through ? path.map((total) => total - path[through[0]] + through[1]) : path;
  });
}

const product = (a, b) => a.map((row) => b[0].map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));
const identity = (size) => Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => +(i === j)));

// By Gelfand's formula, which unlike power iteration also holds for hosts and vectors.
function spectralRadius(matrix) {
  let log = 0;
  for (let power = 1; power < 2 ** 45; power *= 2) {
    const size = Math.max(...matrix.flat().map(Math.abs));
    if (!size) return size;
    log += Math.log(size) / power;
    const scaled = matrix.map((row) => row.map((entry) => entry / size));
    matrix = product(scaled, scaled);
  }
  return Math.exp(log);
}

// V needs no pivoting: its pivots are all positive exactly if infections end.
function inverse(V) {
  const rows = identity(V.length).map((unit, i) => [...V[i], ...unit]);
  rows.forEach((_, i) => {
    const pivot = rows[i][i] > 0 ? rows[i][i] : NaN;
    const own = rows[i].map((entry) => entry / pivot);
    rows.forEach((row, k) => (rows[k] = k === i ? own : row.map((entry, j) => entry - row[i] * own[j])));
  });
  return rows.map((row) => row.slice(V.length));
}

// For periodic rates, R0 is what F must be divided by for a Floquet multiplier of 1.
function periodicR0(matricesAt, period, size) {
  const samples = Array.from({ length: 360 }, (_, k) => matricesAt((k * period) / 360));
  const mean = (which) => identity(size).map((row, i) => row.map((_, j) => samples.reduce((sum, pair) => sum + pair[which][i][j], 0) / samples.length));
  const square = (flat) => identity(size).map((_, i) => flat.slice(i * size, (i + 1) * size));
  function growth(factor) {
    const slope = (t, flat) => {
      const [F, V] = matricesAt(t);
      return product(F.map((row, i) => row.map((entry, j) => factor * entry - V[i][j])), square(flat)).flat();
    };
    const after = advance(slope, identity(size).flat(), 0, period, 1e-200, { steps: 0, tolerance: 1e-6 });
    return Math.log(spectralRadius(square(after)));
  }
  const guess = spectralRadius(product(mean(0), inverse(mean(1))));
  if (!guess || size === 1) return guess;
  let [a, b] = [1 / guess, 1.02 / guess];
  let [atA, atB] = [growth(a), growth(b)];
  for (let round = 0; round < 20 && Math.abs(b - a) > 1e-5 * b; round++) {
    [a, b, atA] = [b, b - (atB * (b - a)) / (atB - atA), atB];
    atB = growth(b);
  }
  return 1 / b;
}

function commonPeriod(frequencies) {
  const slowest = Math.min(...frequencies);
  const isWhole = (count) => Math.abs(count - Math.round(count)) < 1e-9;
  for (let cycles = 1; cycles <= 100; cycles++) {
    if (frequencies.every((one) => isWhole((cycles * one) / slowest))) return (2 * Math.PI * cycles) / slowest;
  }
  return NaN;
}

function reproductionNumber(model, run, values) {
  const c = constantsIn(model, run, values);
  // Without births or vaccination, say, the disease-free state is that of a simpler model.
  const simplest = model.generation.find(({ zeros }) => zeros.every((place) => !c[place]));
  // Where one split into new infections fails the method's conditions, the next may meet them.
  for (const form of model.generation) {
    const r0 = form.matrices && String(form.zeros) === String(simplest?.zeros) ? radiusOf(form, c) : NaN;
    if (Number.isFinite(r0)) return r0;
  }
  return NaN;
}

function radiusOf(form, c) {
  const [F, V] = form.matrices(0, c);
  // Otherwise the next-generation method does not hold.
  if (F.flat().some((entry) => entry < 0) || V.some((row, i) => row.some((entry, j) => i !== j && entry > 0))) return NaN;
  const waves = form.frequencies(c).filter(Boolean).map(Math.abs);
  if (waves.length) return periodicR0((t) => form.matrices(t, c), commonPeriod(waves), F.length);
  return spectralRadius(product(F, inverse(V)));
}
