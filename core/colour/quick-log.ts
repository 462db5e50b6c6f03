const BINS = 1024;
const BIAS = 1023;

const SCALES = Float64Array.from({ length: 2048 }, (_, exponent) => 2 ** (BIAS - exponent));
const RECIPROCALS = Float64Array.from({ length: BINS }, (_, bin) => 1 / (1 + bin / BINS));
const LOGS = RECIPROCALS.map((reciprocal) => -Math.log(reciprocal));

/** Replaces positive, finite values by `factor` times their logarithm. Good to 1e-9, and far quicker than `Math.log`. */
export function takeLogs(values: Float64Array, count: number, factor: number): void {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * count);
  for (let i = 0; i < count; i++) {
    const exponent = (words[2 * i + 1] >> 20) & 2047;
    const bin = (words[2 * i + 1] >> 10) & (BINS - 1);
    const rest = values[i] * SCALES[exponent] * RECIPROCALS[bin] - 1;
    values[i] = factor * ((exponent - BIAS) * Math.LN2 + LOGS[bin] + rest * (1 - 0.5 * rest));
  }
}
