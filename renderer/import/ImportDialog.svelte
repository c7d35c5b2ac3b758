<!-- Shows the import dialog when there is something to import, and takes cells pasted outside any text box. -->
<script lang="ts">
  import { isDialogOpen } from '../shell/focus.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import ImportForm from './ImportForm.svelte';

  const { importing } = getWorkspace();
  const { offered } = importing;

  function onpaste(event: ClipboardEvent): void {
    const isTyping = event.target instanceof Element && event.target.closest(':read-write') !== null;
    if (event.defaultPrevented || isTyping || (isDialogOpen() && !$offered)) return;
    if (event.clipboardData && importing.paste(event.clipboardData)) event.preventDefault();
  }
</script>

<svelte:window {onpaste} />

{#if $offered}<ImportForm offer={$offered} />{/if}
