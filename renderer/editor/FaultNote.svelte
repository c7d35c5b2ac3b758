<!-- The problem's fault, if it belongs at this place in the form. -->
<script lang="ts">
  import Callout from '../controls/Callout.svelte';
  import { getForm } from './form.ts';

  let { place, id, isField = false }: { place: string; id?: string; isField?: boolean } = $props();

  const form = getForm();
  const fault = $derived(form.faultAt(place));
</script>

{#if fault}
  <div data-fault={place}>
    <Callout tone="bad" {id}>
      {fault.cause}
      {#if !isField && fault.line !== undefined}(Line {fault.line} of the text.){/if}
    </Callout>
  </div>
{/if}

<style>
  div {
    grid-column: 1 / -1;
  }
</style>
