<script lang="ts">
  import Section from '../controls/Section.svelte';
  import Slider from '../controls/Slider.svelte';
  import { work } from '../state/work.svelte.ts';
  import FormulaEditor from './FormulaEditor.svelte';
  import ViewSection from './ViewSection.svelte';
</script>

<Section title="Formula">
  <FormulaEditor
    label="Formula"
    value={[work.scene.formula].flat()[0]}
    onchange={(formula) => work.edit({ formula }, 'formula')}
  />
  <Slider
    label="Iterations"
    whole
    logarithmic
    min={1}
    max={100_000}
    value={work.scene.iterations}
    onchange={(iterations) => work.edit({ iterations })}
  />
</Section>
<ViewSection />
