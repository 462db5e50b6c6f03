<script lang="ts">
  import type { Snippet } from 'svelte';
  import { clamp, follow, shareOf } from './drag.ts';

  interface Props {
    label: string;
    /** From 0 to 1, across and up. */
    value: [number, number];
    background: string;
    onchange: (value: [number, number]) => void;
    children?: Snippet;
  }

  const { label, value, background, onchange, children }: Props = $props();
  const KEYS: Record<string, number[]> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, 1],
    ArrowDown: [0, -1],
  };

  function press(start: PointerEvent & { currentTarget: HTMLElement }): void {
    const pad = start.currentTarget;
    const move = (event: PointerEvent): void => {
      const [across, down] = shareOf(pad, event);
      onchange([clamp(across), clamp(1 - down)]);
    };
    move(start);
    follow(start, move);
  }

  function step(event: KeyboardEvent): void {
    const [across, up] = KEYS[event.key] ?? [];
    if (across === undefined) return;
    event.preventDefault();
    onchange([clamp(value[0] + across / 100), clamp(value[1] + up / 100)]);
  }
</script>

<div
  role="slider"
  tabindex="0"
  aria-label={label}
  aria-valuenow={Math.round(100 * value[0])}
  style:background
  onpointerdown={press}
  onkeydown={step}
>
  {@render children?.()}
  <span style:left="{100 * clamp(value[0])}%" style:bottom="{100 * clamp(value[1])}%"></span>
</div>

<style>
  div {
    position: relative;
    flex: 1;
    height: 104px;
    border-radius: var(--radius);
    cursor: crosshair;
    touch-action: none;
  }
  span {
    position: absolute;
    width: 12px;
    height: 12px;
    translate: -50% 50%;
    border: 2px solid #fff;
    border-radius: 50%;
    box-shadow: 0 0 0 1px #000a;
  }
</style>
