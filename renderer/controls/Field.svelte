<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, hint, children }: { label: string; hint?: string; children: Snippet } = $props();
</script>

<div class="field" role="group" aria-label={label}>
  <span class="clip" title={hint ?? label}>{label}</span>
  <div class="row">{@render children()}</div>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 78px minmax(0, 1fr);
    align-items: center;
    gap: var(--space-2);
  }
  span {
    color: var(--quiet);
  }
</style>
