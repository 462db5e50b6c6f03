<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'onchange'> {
    label: string;
    value: string;
    /** Gives a complaint if it does not take the text. */
    onchange: (text: string) => string | void;
  }

  const { label, value, onchange, ...rest }: Props = $props();
  /** A slip stays as it was typed, until it is mended or the value changes some other way. */
  let slip: { text: string; complaint: string } | undefined = $derived((void value, undefined));

  function commit(input: HTMLInputElement): void {
    const complaint = onchange(input.value);
    slip = complaint ? { text: input.value, complaint } : undefined;
    if (!complaint) input.value = value;
  }

  function cancelOnEscape(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Escape' || event.currentTarget.value === value) return;
    event.preventDefault();
    slip = undefined;
    event.currentTarget.value = value;
  }
</script>

<input
  aria-label={label}
  aria-invalid={slip !== undefined}
  title={slip?.complaint ?? label}
  value={slip?.text ?? value}
  spellcheck="false"
  autocomplete="off"
  onchange={(event) => commit(event.currentTarget)}
  onkeyup={cancelOnEscape}
  {...rest}
/>
