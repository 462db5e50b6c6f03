<script lang="ts">
  import { evaluateConstant, formatComplex } from '../../core/formula/constant.ts';
  import DecimalField from './DecimalField.svelte';

  const { label, value, onchange }: { label: string; value: string; onchange: (text: string) => string | void } =
    $props();
  const STEP = 0.001;

  /** Plain decimals are taken from the text, so that editing one part keeps every digit of the other. */
  const parts = $derived.by(() => {
    const plain = /^(-?[\d.]+(?:e[+-]?\d+)?)(?:\+?(-?[\d.]+(?:e[+-]?\d+)?)i)?$/.exec(value);
    return plain && !/^[\d.-]+i$/.test(value) ? [plain[1], plain[2] ?? '0'] : evaluateConstant(value).map(String);
  });

  const nudge = (from: string, steps: number): string => String(Number((Number(from) + steps * STEP).toFixed(9)));
</script>

<DecimalField
  label="{label}, real part"
  value={parts[0]}
  {nudge}
  onchange={(re) => onchange(formatComplex(re, parts[1]))}
/>
<DecimalField
  label="{label}, imaginary part"
  value={parts[1]}
  {nudge}
  onchange={(im) => onchange(formatComplex(parts[0], im))}
/>
<i class="hint" aria-hidden="true">i</i>
