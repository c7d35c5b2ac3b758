<!-- The problem as its TOML. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Fault } from '../../solver/problem/problem-error.ts';
  import { getWorkspace } from '../workspace/workspace.ts';
  import type { TextEditor } from './text-editor.ts';

  let { text, fault }: { text: string; fault: Fault | null } = $props();

  const workspace = getWorkspace();

  let parent = $state<HTMLElement>();
  let editor = $state.raw<TextEditor>();
  let wantedLine = $state<number | null>(null);

  // Loaded when first shown, as the window opens on the form.
  void workspace.notices.attempt('show the text', async () => {
    const { createTextEditor } = await import('./text-editor.ts');
    if (parent) editor = createTextEditor(parent, (typed) => workspace.rewrite(() => typed, 'text'));
  });
  onDestroy(() => editor?.destroy());

  $effect(() => editor?.setText(text));
  $effect(() => editor?.setFault(fault));
  $effect(() => {
    if (!editor || wantedLine === null) return;
    editor.goTo(wantedLine);
    wantedLine = null;
  });

  export function goTo(line: number): void {
    wantedLine = line;
  }
</script>

<div bind:this={parent}></div>

<style>
  div {
    flex: 1;
    min-height: 0;
    border-top: 1px solid var(--line);
  }
  div:focus-within {
    box-shadow: inset 2px 0 var(--accent);
  }
</style>
