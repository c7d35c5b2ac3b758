<!-- A labelled line of the form, with its fault beneath it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import FaultNote from './FaultNote.svelte';
  import { getForm } from './form.ts';

  interface Props {
    place: string;
    label: string;
    help: string;
    /** Given the id of the fault's message, while there is one. */
    children: Snippet<[string | undefined]>;
  }
  let { place, label, help, children }: Props = $props();

  const form = getForm();
  const id = $props.id();
</script>

<div class="row" data-place={place}>
  <span title={help}>{label}</span>
  <div class="controls">{@render children(form.faultAt(place) ? id : undefined)}</div>
  <FaultNote {place} {id} isField />
</div>

<style>
  .row {
    display: grid;
    grid-template-columns: var(--label-width, 58px) minmax(0, 1fr);
    gap: 5px 8px;
  }
  span {
    color: var(--muted);
    line-height: 30px;
    white-space: nowrap;
    cursor: help;
  }
  .controls {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: 30px;
  }
</style>
