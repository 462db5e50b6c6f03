<script lang="ts">
  import Field from './Field.svelte';
  import NumberField from './NumberField.svelte';

  interface Props {
    label: string;
    value: number;
    onchange: (value: number) => string | void;
    /** The ends of the track. Typing may go past them. */
    min?: number;
    max?: number;
    logarithmic?: boolean;
    whole?: boolean;
    hint?: string;
  }

  const { label, value, onchange, min = 0, max = 1, logarithmic, whole, hint }: Props = $props();
  const STOPS = 360;
  const place = $derived(logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min));

  function slide(share: number): void {
    const exact = logarithmic ? min * (max / min) ** share : min + (max - min) * share;
    onchange(whole ? Math.round(exact) : Number(exact.toPrecision(3)));
  }
</script>

<Field {label} {hint}>
  <input
    type="range"
    aria-label="{label} slider"
    max={STOPS}
    value={place * STOPS}
    oninput={(event) => slide(event.currentTarget.valueAsNumber / STOPS)}
  />
  <span class="row">
    <NumberField {label} {value} {onchange} {whole} step={logarithmic ? undefined : (max - min) / 200} />
  </span>
</Field>

<style>
  span {
    flex: 0 0 62px;
  }
</style>
