<script lang="ts">
  import { ChevronRight } from '@lucide/svelte';
  import { untrack, type Snippet } from 'svelte';

  const { title, closed = false, children }: { title: string; closed?: boolean; children: Snippet } = $props();
  let open = $state(untrack(() => !closed));
</script>

<section aria-label={title}>
  <h2>
    <button aria-expanded={open} onclick={() => (open = !open)}>
      <ChevronRight /><span class="clip">{title}</span>
    </button>
  </h2>
  {#if open}<div class="stack">{@render children()}</div>{/if}
</section>

<style>
  section {
    border-bottom: 1px solid var(--line);
  }
  button,
  button:hover:enabled {
    justify-content: start;
    width: 100%;
    height: 36px;
    padding: 0 var(--space-2);
    background: none;
    font-weight: 600;
  }
  button :global(svg) {
    color: var(--quiet);
    transition: rotate 0.12s;
  }
  [aria-expanded='true'] :global(svg) {
    rotate: 90deg;
  }
  div {
    padding: 0 var(--space-3) var(--space-3);
  }
</style>
