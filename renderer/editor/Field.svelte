<!-- A key that takes one number or formula. -->
<script lang="ts">
  import { textOf, valueOf } from './entry.ts';
  import { getForm } from './form.ts';
  import Row from './Row.svelte';
  import TextBox from './TextBox.svelte';

  interface Props {
    place: string;
    label: string;
    help: string;
    /** What leaving it blank means. Without this the key is required, and keeps its line in the text while blank. */
    blank?: string;
  }
  let { place, label, help, blank }: Props = $props();

  const form = getForm();
  const path = $derived(place.split('.'));
</script>

<Row {place} {label} {help}>
  {#snippet children(faultId)}
    <TextBox
      {label}
      {faultId}
      placeholder={blank}
      text={textOf(form.get(path))}
      ontype={(typed) => form.set(path, valueOf(typed) ?? (blank === undefined ? '' : undefined))}
    />
  {/snippet}
</Row>
