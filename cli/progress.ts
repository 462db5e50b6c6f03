const STEPS = 1000;

/** Shows a bar while `work` runs, if there is a terminal to see it. */
export async function withProgress<Result>(
  label: string,
  work: (onProgress?: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  const { SingleBar, Presets } = await import('cli-progress');
  const format = '{bar} {percentage}%  {eta_formatted} left  {label}';
  const bar = new SingleBar({ format, clearOnComplete: true, barsize: 30, etaBuffer: 60 }, Presets.shades_classic);
  bar.start(STEPS, 0, { label });
  try {
    return await work((share) => bar.update(Math.floor(share * STEPS)));
  } finally {
    bar.stop();
  }
}
