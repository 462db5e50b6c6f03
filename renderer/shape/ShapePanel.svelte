<script lang="ts">
  import FormulaSection from './FormulaSection.svelte';
  import IterationSection from './IterationSection.svelte';
  import PlaneSection from './PlaneSection.svelte';
  import ViewSection from './ViewSection.svelte';
</script>

<FormulaSection />
<IterationSection />
<PlaneSection />
<ViewSection />
