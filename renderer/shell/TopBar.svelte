<script lang="ts">
  import Help from '@lucide/svelte/icons/circle-question-mark';
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Moon from '@lucide/svelte/icons/moon';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo from '@lucide/svelte/icons/redo-2';
  import Save from '@lucide/svelte/icons/save';
  import Sun from '@lucide/svelte/icons/sun';
  import Undo from '@lucide/svelte/icons/undo-2';
  import type { Command } from '../../main/api.ts';
  import { holds } from '../compare/comparing.ts';
  import icon from '../icon.svg?no-inline';
  import { getWorkspace } from '../workspace/workspace.ts';
  import ExportMenu from './ExportMenu.svelte';
  import { PAGES } from './pages.ts';
  import { withKeys } from './shortcuts.ts';
  import { theme } from './theme.ts';

  const workspace = getWorkspace();
  const { drafts, page, solving, comparing, keeping } = workspace;
  const { canUndo: canRestore } = keeping;

  const compared = $derived($comparing.runs.length);
  const isComparable = $derived($solving.answer !== null && !$solving.stale && !holds($comparing, $solving.answer));
</script>

{#snippet tab(label: string, command: Command, isCurrent: boolean)}
  <button aria-current={isCurrent && 'page'} title={withKeys(label, command)} onclick={() => workspace.run(command)}>
    {label}
    {#if command === 'show-compare' && compared > 0}<span class="tag" aria-hidden="true">{compared}</span>{/if}
  </button>
{/snippet}

{#snippet tool(label: string, command: Command, Icon: typeof Save, { worded = false, disabled = false } = {})}
  <button
    class={['quiet', !worded && 'icon']}
    aria-label={label}
    aria-current={command === `show-${$page}` && 'page'}
    title={withKeys(label, command)}
    {disabled}
    onclick={() => workspace.run(command)}
  >
    <Icon size={16} />{#if worded}{label}{/if}
  </button>
{/snippet}

<header>
  <h1>
    <img src={icon} alt="" width="22" height="22" />
    Twinwell
  </h1>
  <nav aria-label="Views">
    {#each Object.keys(PAGES) as (keyof typeof PAGES)[] as name (name)}
      {@render tab(PAGES[name], `show-${name}`, $page === name)}
    {/each}
  </nav>
  {#if $page === 'problem'}
    <button
      class="small add"
      aria-label="Add this answer to Compare"
      title="Add this answer to Compare"
      disabled={!isComparable}
      onclick={() => workspace.compareAnswer()}
    >
      <Plus size={13} /> This answer
    </button>
  {/if}
  <p>{[$drafts.file?.name, $drafts.edited && 'Edited'].filter(Boolean).join(' · ')}</p>
  {@render tool('Undo', 'undo', Undo, { disabled: $page === 'history' ? !$canRestore : !$drafts.canUndo })}
  {@render tool('Redo', 'redo', Redo, { disabled: $page === 'history' || !$drafts.canRedo })}
  <hr />
  {@render tool('New', 'new', FilePlus, { worded: true })}
  {@render tool('Open', 'open', FolderOpen, { worded: true })}
  {@render tool('Save', 'save', Save, { worded: true })}
  <ExportMenu />
  <hr />
  {@render tool($theme === 'dark' ? 'Light theme' : 'Dark theme', 'toggle-theme', $theme === 'dark' ? Sun : Moon)}
  {@render tool('Manual', 'show-manual', Help)}
</header>

<style>
  header {
    display: flex;
    align-items: center;
    gap: 2px;
    height: 46px;
    padding: 0 10px 0 16px;
    border-bottom: 1px solid var(--line);
    background: var(--surface);
  }
  h1 {
    display: flex;
    align-items: center;
    gap: 8px;
    margin-right: 20px;
    font-size: 15px;
    letter-spacing: -0.01em;
  }
  nav {
    display: flex;
    align-self: stretch;
    margin-bottom: -1px;
  }
  nav button {
    height: auto;
    padding: 2px 12px 0;
    border: solid transparent;
    border-width: 0 0 2px;
    border-radius: 0;
    background: none;
    color: var(--muted);
    outline-offset: -4px;
  }
  nav button[aria-current='page'] {
    border-color: var(--accent);
    color: var(--text);
  }
  .icon[aria-current='page'] {
    background: var(--selection);
    color: var(--text);
  }
  .add {
    color: var(--muted);
  }
  p {
    flex: 1;
    padding: 0 12px;
    overflow: hidden;
    color: var(--muted);
    text-align: right;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  hr {
    height: 18px;
    margin: 0 6px;
    border: 0;
    border-left: 1px solid var(--line);
  }
</style>
