<script lang="ts">
  import Dialog from '../controls/Dialog.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';

  const { figures } = getWorkspace();
</script>

{#if $figures}<Dialog title="Export a figure" onclose={() => figures.close()}>{$figures.origin.name}</Dialog>{/if}
