<!-- A button that opens a menu. Its items are `<button class="item" role="menuitem">`. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import type { Snippet } from 'svelte';

  interface Props {
    name: string;
    side: 'left' | 'right';
    width: number;
    quiet?: boolean;
    disabled?: boolean;
    label: Snippet;
    children: Snippet;
  }
  let { name, side, width, quiet = false, disabled = false, label, children }: Props = $props();

  let open = $state(false);
  let root: HTMLElement;
  let trigger: HTMLElement;

  const items = (): HTMLElement[] => [...root.querySelectorAll<HTMLElement>('[role=menuitem]')];

  function close(): void {
    open = false;
    trigger.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    const item = event.target as HTMLElement;
    const isVertical = event.key === 'ArrowDown' || event.key === 'ArrowUp';
    const column = items().filter(({ offsetLeft }) => offsetLeft === item.offsetLeft);
    const among = isVertical && column.includes(item) ? column : items();
    const at = among.indexOf(item);
    const target = { ArrowDown: at + 1, ArrowRight: at + 1, ArrowUp: at - 1, ArrowLeft: at - 1, Home: 0, End: -1 }[
      event.key
    ];
    if (event.key === 'Escape') close();
    if (target === undefined) return;
    event.preventDefault();
    among.at(target % among.length)?.focus();
  }

  function closeIfOutside({ target }: Event): void {
    if (!root.contains(target as Node)) open = false;
  }
</script>

<svelte:window onpointerdown={closeIfOutside} onfocusin={closeIfOutside} />

<div class="dropdown" bind:this={root}>
  <button
    class:quiet
    aria-haspopup="menu"
    aria-expanded={open}
    {disabled}
    bind:this={trigger}
    onclick={() => (open = !open)}
  >
    {@render label()}<ChevronDown size={14} />
  </button>
  {#if open}
    <div
      class={['menu', side]}
      role="menu"
      aria-label={name}
      tabindex="-1"
      style:width="{width}px"
      {onkeydown}
      onclick={({ target }) => (target as Element).closest('[role=menuitem]') && close()}
      {@attach () => items()[0]?.focus()}
    >
      {@render children()}
    </div>
  {/if}
</div>

<style>
  .dropdown {
    position: relative;
  }
  .menu {
    position: absolute;
    z-index: 10;
    top: calc(100% + 6px);
    max-width: calc(100vw - 32px);
    max-height: calc(100vh - 100px);
    padding: 6px;
    overflow-y: auto;
    border: 1px solid var(--edge);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .right {
    right: 0;
  }
  .menu :global(.item) {
    display: grid;
    justify-content: stretch;
    gap: 1px;
    width: 100%;
    height: auto;
    padding: 7px 10px;
    border: 0;
    outline-offset: -2px;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .menu :global(.item span) {
    color: var(--muted);
    font-size: 12px;
    font-weight: 400;
  }
</style>
