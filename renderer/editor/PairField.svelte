<!-- A key that takes two numbers or formulas. -->
<script lang="ts">
  import { pairTexts, textOf, withEntry, type Pair } from './entry.ts';
  import { getForm } from './form.ts';
  import Row from './Row.svelte';
  import TextBox from './TextBox.svelte';

  interface Props {
    place: string;
    label: string;
    help: string;
    /** For a screen reader. */
    names: [string, string];
    between: string;
    defaults?: Pair;
  }
  let { place, label, help, names, between, defaults }: Props = $props();

  const form = getForm();
  const path = $derived(place.split('.'));
</script>

<Row {place} {label} {help}>
  {#snippet children(faultId)}
    {#each names as name, i (name)}
      {#if i > 0}<span>{between}</span>{/if}
      <TextBox
        label={name}
        {faultId}
        placeholder={textOf(defaults?.[i]).replace('-', '−').replace('inf', '∞')}
        text={pairTexts(form.get(path), defaults)[i]}
        ontype={(typed) => form.set(path, withEntry(form.get(path), i, typed, defaults))}
      />
    {/each}
  {/snippet}
</Row>

<style>
  span {
    color: var(--muted);
  }
</style>
