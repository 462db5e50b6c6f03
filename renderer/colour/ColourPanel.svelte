<script lang="ts">
  import { PALETTE_NAMES, resolvePalette } from '../../core/palette/builtin.ts';
  import MethodSection from '../methods/MethodSection.svelte';
  import Section from '../controls/Section.svelte';
  import { work } from '../state/work.svelte.ts';
  import PaletteGrid from './PaletteGrid.svelte';
</script>

<MethodSection />
<Section title="Palette">
  <PaletteGrid
    palettes={PALETTE_NAMES.map(resolvePalette)}
    current={resolvePalette(work.layer.palette).name}
    onpick={({ name }) => work.editLayer({ palette: name })}
  />
</Section>
