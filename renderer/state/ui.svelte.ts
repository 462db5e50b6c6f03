import type { Component } from 'svelte';

/** How the window is arranged. None of it is part of the picture, so undo leaves it alone. */
class Ui {
  leftTab = $state('Gallery');
  rightTab = $state('Colour');
  showsLeft = $state(true);
  showsRight = $state(true);
  dialog: Component | undefined = $state.raw();
}

export const ui = new Ui();
