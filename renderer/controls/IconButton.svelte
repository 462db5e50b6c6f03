<script lang="ts">
  import type { Component } from 'svelte';

  interface Props {
    icon: Component;
    label: string;
    onclick: () => void;
    pressed?: boolean;
    disabled?: boolean;
  }

  const { icon: Icon, label, onclick, pressed, disabled }: Props = $props();
</script>

<button type="button" title={label} aria-label={label} aria-pressed={pressed} {disabled} {onclick}><Icon /></button>

<style>
  button {
    flex: none;
    width: var(--control);
    padding: 0;
    background: none;
  }
</style>
