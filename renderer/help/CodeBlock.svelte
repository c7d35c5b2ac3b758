<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import { getWorkspace } from '../workspace/workspace.ts';

  let { text }: { text: string } = $props();
  const { notices } = getWorkspace();

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    notices.post({ text: 'Copied.' });
  }
</script>

<div>
  <pre>{#each text.split('\n') as line, k (k)}<code>{`${line}\n`}</code>{/each}</pre>
  <button class="quiet icon" aria-label="Copy" title="Copy" onclick={() => notices.attempt('copy that', copy)}>
    <Copy size={15} />
  </button>
</div>

<style>
  div {
    display: flex;
    align-items: start;
    margin: 12px 0;
    padding: 6px 6px 6px 14px;
    border-radius: 8px;
    background: var(--sunken);
  }
  pre {
    flex: 1;
    min-width: 0;
    margin: 4px 0;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  /* A line that wraps is indented, so as not to pass for two. */
  code {
    display: block;
    padding-left: 4ch;
    text-indent: -4ch;
    font: 12.5px/20px var(--mono);
  }
</style>
