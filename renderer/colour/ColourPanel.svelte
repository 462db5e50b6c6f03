<script lang="ts">
  import MethodSection from '../methods/MethodSection.svelte';
  import GradientSection from './GradientSection.svelte';
  import LayerSection from './LayerSection.svelte';
  import PaletteSection from './PaletteSection.svelte';
  import ToneSection from './ToneSection.svelte';
</script>

<LayerSection />
<MethodSection />
<PaletteSection />
<GradientSection />
<ToneSection />
