<script lang="ts">
  import { untrack } from 'svelte';
  import { engine } from '../connection/engine.svelte.ts';
  import { work } from '../state/work.svelte.ts';
  import { Gestures } from './gestures.svelte.ts';
  import { picture } from './picture.svelte.ts';
  import Sheet from './Sheet.svelte';

  const gestures = new Gestures();
  let room: { width: number; height: number } | undefined = $state.raw();
  const scene = $derived(work.scene);
  const scale = $derived(room ? Math.min(room.width / scene.size[0], room.height / scene.size[1]) : 1);

  function measure(cell: HTMLElement): () => void {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      room = { width: contentRect.width, height: contentRect.height };
      const [width, height] = [room.width, room.height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
      if (width !== work.room[0] || height !== work.room[1]) work.room = [width, height];
    });
    // This box also changes when the window moves to a screen of another density.
    observer.observe(cell, { box: 'device-pixel-content-box' });
    return () => observer.disconnect();
  }

  $effect(() => {
    const wanted = room && scene;
    if (wanted) untrack(() => picture.show(wanted));
  });

  $effect(() => {
    if (engine.connection > 1) untrack(() => picture.resume());
  });
</script>

<main aria-label="Picture" aria-busy={picture.progress !== undefined}>
  <div
    class="cell"
    role="presentation"
    {@attach measure}
    onwheel={(event) => gestures.wheel(event.currentTarget, event)}
    onpointerdown={(event) => gestures.press(event.currentTarget, event, () => {})}
    ondblclick={(event) => gestures.zoom(event.currentTarget, event, event.altKey ? 1 / 3 : 3)}
    oncontextmenu={(event) => event.preventDefault()}
  >
    <Sheet {scene} {scale}>
      <svg viewBox="0 0 {scene.size[0]} {scene.size[1]}" aria-hidden="true">
        {#if gestures.box}
          {@const [[left, top], [right, bottom]] = gestures.box}
          <path class="box" d="M{left} {top}H{right}V{bottom}H{left}Z" />
        {/if}
      </svg>
    </Sheet>
  </div>
  {#if picture.failure}<p role="alert">{picture.failure}</p>{/if}
</main>

<style>
  main {
    position: relative;
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-rows: minmax(0, 1fr);
    gap: 2px;
    min-height: 0;
    height: 100%;
    background: var(--stage);
  }
  .cell {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: center;
    overflow: hidden;
    touch-action: none;
    cursor: grab;
  }
  svg {
    position: absolute;
    inset: 0;
    pointer-events: none;
  }
  svg :global(*) {
    vector-effect: non-scaling-stroke;
  }
  .box {
    fill: #fff2;
    stroke: #fff;
  }
  p {
    position: absolute;
    top: 50%;
    left: 50%;
    max-width: 360px;
    padding: var(--space-3) var(--space-4);
    translate: -50% -50%;
    border-radius: var(--radius);
    background: var(--panel);
    box-shadow: var(--shadow);
    pointer-events: none;
  }
</style>
