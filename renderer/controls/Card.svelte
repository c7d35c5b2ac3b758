<script lang="ts">
  import Info from '@lucide/svelte/icons/info';
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    help: string;
    actions?: Snippet;
    children: Snippet;
  }
  let { title, help, actions, children }: Props = $props();
  const id = $props.id();

  let isDismissed = $state(false);

  /** The help covers the card. In a dialog, the first Escape is for the help alone. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || isDismissed) return;
    event.preventDefault();
    isDismissed = true;
  }
</script>

<section class="card" aria-label={title}>
  <header>
    <h3>{title}</h3>
    <button
      class="quiet icon help"
      aria-label="How to read this"
      aria-describedby={id}
      {onkeydown}
      onblur={() => (isDismissed = false)}
    >
      <Info size={13} />
    </button>
    <p role="tooltip" {id} class:dismissed={isDismissed}>{help}</p>
    <span>{@render actions?.()}</span>
  </header>
  {@render children()}
</section>

<style>
  section {
    position: relative;
    display: flex;
    flex-direction: column;
    padding: 6px 8px 8px 14px;
  }
  header,
  span {
    display: flex;
    align-items: center;
  }
  header {
    height: 28px;
  }
  span {
    gap: 6px;
    margin-left: auto;
  }
  h3 {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .help {
    width: 24px;
    height: 24px;
    cursor: help;
  }
  p {
    position: absolute;
    z-index: 5;
    top: 34px;
    left: 10px;
    display: none;
    width: min(340px, 100% - 20px);
    padding: 8px 10px;
    border: 1px solid var(--edge);
    border-radius: 6px;
    background: var(--surface);
    box-shadow: var(--shadow);
    font-size: 12px;
    white-space: pre-line;
  }
  .help:is(:hover, :focus) + p:not(.dismissed) {
    display: block;
  }
</style>
