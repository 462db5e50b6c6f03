<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    value: Value;
    /** Each value with the words for it. */
    options: Partial<Record<Value, string>>;
    onchange: (value: Value) => void;
  }

  const { label, value, options, onchange }: Props = $props();

  /** A choice that is refused must not stay showing. */
  function choose(select: HTMLSelectElement): void {
    onchange(select.value as Value);
    select.value = value;
  }
</script>

<select aria-label={label} {value} onchange={(event) => choose(event.currentTarget)}>
  {#each Object.entries(options) as [option, words] (option)}
    <option value={option}>{words}</option>
  {/each}
</select>
