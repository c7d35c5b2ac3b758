<script lang="ts">
  import { getWorkspace } from '../workspace/workspace.ts';
  import FigureEditor from './FigureEditor.svelte';

  const { figures } = getWorkspace();
</script>

{#if $figures}{#key $figures}<FigureEditor offer={$figures} {figures} />{/key}{/if}
