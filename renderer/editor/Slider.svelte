<!-- A slider with ends that can be typed over. A value typed outside them moves them. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Range } from '../plots/plot.ts';
  import { textOf, valueOf } from './entry.ts';
  import { holds, rangeAround, scaleOf } from './slider.ts';

  interface Props {
    name: string;
    value: number;
    /** The ends to start with, if the problem suggests any. */
    first?: Range;
    onslide: (value: number) => void;
  }
  let { name, value, first, onslide }: Props = $props();

  let chosen = $state.raw(untrack(() => first ?? rangeAround(value)));
  const range = $derived(holds(chosen, value) ? chosen : rangeAround(value));
  const scale = $derived(scaleOf(range));

  function slide(steps: number): void {
    const next = scale.valueAt(steps);
    chosen = range;
    onslide(next);
  }

  function setEnd(at: number, box: HTMLInputElement): void {
    const end = valueOf(box.value);
    const [from, to]: Range = typeof end !== 'number' ? range : at === 0 ? [end, range[1]] : [range[0], end];
    if (from < to && to - from < Infinity) {
      chosen = [from, to];
      onslide(Math.min(to, Math.max(from, value)));
    }
    box.value = textOf(range[at]);
  }
</script>

<div>
  <input
    type="range"
    aria-label="{name} slider"
    aria-valuetext={textOf(value)}
    min="0"
    max={scale.most - scale.least}
    value={scale.stepsTo(value) - scale.least}
    style:--filled="{(100 * (value - range[0])) / (range[1] - range[0])}%"
    oninput={(event) => slide(scale.least + event.currentTarget.valueAsNumber)}
  />
  {#each ['lowest', 'highest'] as end, i (end)}
    <input
      type="text"
      class={end}
      aria-label="{name} slider, {end} value"
      title="The slider's {end} value. Type another."
      value={textOf(range[i])}
      onchange={(event) => setEnd(i, event.currentTarget)}
    />
  {/each}
</div>

<style>
  div {
    display: grid;
    flex: 1.7;
    grid-template: 16px 14px / 1fr 1fr;
    min-width: 0;
  }
  [type='range'] {
    grid-column: 1 / -1;
  }
  [type='text'] {
    width: 100%;
    min-width: 0;
    padding: 0;
    border: 0;
    border-radius: 3px;
    background: none;
    color: var(--muted);
    font: inherit;
    font-size: 10.5px;
  }
  [type='text']:hover {
    background: var(--sunken);
  }
  .highest {
    text-align: right;
  }
</style>
