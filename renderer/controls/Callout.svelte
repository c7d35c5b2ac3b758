<!-- A message that belongs where it stands: a warning on an answer, or an error in a field. -->
<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  let { tone, id, children }: { tone: 'bad' | 'caution' | 'plain'; id?: string; children: Snippet } = $props();

  const Icon = $derived({ bad: CircleAlert, caution: TriangleAlert, plain: Info }[tone]);
</script>

<div class={tone} {id} role={tone === 'bad' ? 'alert' : 'note'}>
  <Icon size={15} />
  <p>{@render children()}</p>
</div>

<style>
  div {
    display: flex;
    gap: 8px;
    padding: 6px 10px;
    border-radius: 6px;
    background: var(--sunken);
    font-size: 12.5px;
    overflow-wrap: anywhere;
  }
  div > :global(svg) {
    margin-top: 1.5px;
  }
  .bad {
    background: var(--bad-wash);
    color: var(--bad);
  }
  .caution {
    background: var(--caution-wash);
    color: var(--caution);
  }
</style>
