<script lang="ts">
  import { METHOD_NAMES, METHODS } from '../../core/methods/table.ts';
  import { PALETTE_NAMES, resolvePalette } from '../../core/palette/builtin.ts';
  import Choice from '../controls/Choice.svelte';
  import Section from '../controls/Section.svelte';
  import { work } from '../state/work.svelte.ts';
  import PaletteGrid from './PaletteGrid.svelte';

  const methods = Object.fromEntries(METHOD_NAMES.map((name) => [name, METHODS[name].label]));
</script>

<Section title="Method">
  <Choice
    label="Method"
    value={work.layer.method}
    options={methods}
    onchange={(method) => work.editLayer({ method })}
  />
</Section>
<Section title="Palette">
  <PaletteGrid
    palettes={PALETTE_NAMES.map(resolvePalette)}
    current={resolvePalette(work.layer.palette).name}
    onpick={({ name }) => work.editLayer({ palette: name })}
  />
</Section>
