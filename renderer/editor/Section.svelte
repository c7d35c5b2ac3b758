<script lang="ts">
  import type { Snippet } from 'svelte';
  import FaultNote from './FaultNote.svelte';

  interface Props {
    place: string;
    title: string;
    action?: Snippet;
    children: Snippet;
  }
  let { place, title, action, children }: Props = $props();
</script>

<section aria-label={title} data-place={place}>
  <header>
    <h3>{title}</h3>
    {@render action?.()}
  </header>
  {@render children()}
  <FaultNote {place} />
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 8px 16px 12px;
    border-top: 1px solid var(--line);
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    min-height: 24px;
  }
</style>
