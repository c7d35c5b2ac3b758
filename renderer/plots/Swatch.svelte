<!-- The mark beside a label in a legend. -->
<script lang="ts">
  import type { Key } from './legend.ts';

  let { colour, shape, dash = [], width: weight = 2, ground }: Omit<Key, 'label'> = $props();

  const width = $derived(shape !== 'line' ? 10 : dash.length > 2 || dash[0] > 6 ? 24 : 16);
</script>

<svg {width} height="10" stroke={colour} stroke-width="2" fill="none" aria-hidden="true">
  {#if shape === 'line'}
    {#if ground}<rect {width} height="10" fill={ground} stroke="none" />{/if}
    <path d="M0 5H{width}" stroke-width={weight} stroke-dasharray={dash.join(' ') || undefined} />
  {:else if shape === 'cross'}
    <path d="M1 1l8 8m0-8l-8 8" />
  {:else if shape === 'ring'}
    <circle cx="5" cy="5" r="4" stroke-width="1.5" />
  {:else}
    <rect x="1" y="1" width="8" height="8" rx={shape === 'dot' ? 4 : 0} fill={colour} stroke={shape && 'none'} />
  {/if}
</svg>
