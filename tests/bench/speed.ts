import { has, rendering, reportGain, seconds, skip } from './measure.ts';
import { fractalnow, SEAHORSE } from './peers.ts';

export function speed() {
  if (!has('fractalnow')) return skip('Seahorse against fractalnow', 'it is not installed');
  const ours = seconds(rendering(SEAHORSE, '--backend', 'wasm', '--threads', '2'));
  reportGain('Seahorse to PNG on `wasm`, against `fractalnow`', fractalnow(SEAHORSE), ours, 6);
}
