<!-- A key that takes a list, or one value that serves for every entry. -->
<script lang="ts">
  import { entriesOf, textOf, valueOf } from './entry.ts';
  import { getForm } from './form.ts';
  import Row from './Row.svelte';
  import TextBox from './TextBox.svelte';

  interface Props {
    place: string;
    label: string;
    help: string;
    /** Of the entries, for a screen reader. */
    names: string[];
    blanks: string[];
    /** Stands for a blank entry while another is given. */
    fill: number;
    between?: string;
  }
  let { place, label, help, names, blanks, fill, between }: Props = $props();

  const form = getForm();
  const path = $derived(place.split('.'));
  const entries = $derived(entriesOf(form.get(path), names.length));

  function ontype(at: number, typed: string): void {
    const value = valueOf(typed);
    const list = entries.map((entry, i) => (i === at ? value : entry) ?? fill);
    form.set(path, value === undefined && list.every((entry) => entry === fill) ? undefined : list);
  }
</script>

<Row {place} {label} {help}>
  {#snippet children(faultId)}
    <div class:many={names.length > 3}>
      {#each names as name, i (i)}
        {#if between && i > 0}<span>{between}</span>{/if}
        <TextBox
          label={name}
          {faultId}
          placeholder={blanks[i]}
          text={textOf(entries[i])}
          ontype={(typed) => ontype(i, typed)}
        />
      {/each}
    </div>
  {/snippet}
</Row>

<style>
  div {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 8px;
    min-width: 0;
  }
  .many {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
  }
  span {
    color: var(--muted);
  }
</style>
