<script lang="ts">
  import { GALLERY } from '../../core/gallery/gallery.ts';
  import Section from '../controls/Section.svelte';
  import { work } from '../state/work.svelte.ts';
  import ScenePreview from './ScenePreview.svelte';

  const groups = [...new Set(GALLERY.map(({ group }) => group))];
</script>

{#each groups as title (title)}
  <Section {title}>
    <ul class="cards">
      {#each GALLERY.filter(({ group }) => group === title) as entry (entry.id)}
        {@const open = () => work.open(entry.scene, entry.keepsSize ? 'until-moved' : 'window')}
        <ScenePreview scene={entry.scene} title={entry.title} note={entry.credit} onclick={open} />
      {/each}
    </ul>
  </Section>
{/each}
