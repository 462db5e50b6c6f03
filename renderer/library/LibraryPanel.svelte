<script lang="ts">
  import Card from '../controls/Card.svelte';
  import { work } from '../state/work.svelte.ts';
  import { saved } from './saved.svelte.ts';

  void saved.refresh();
</script>

<ul class="cards">
  {#each saved.entries as entry (entry.id)}
    <li><Card title={entry.name} picture={entry.thumbnail} onclick={() => work.open(entry.scene, 'until-moved')} /></li>
  {/each}
</ul>
