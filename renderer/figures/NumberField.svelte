<!-- A number that is passed on as it is typed. While it is out of range, the field says so and `NaN` is passed on. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { admits, RANGES, type Measured } from './choices.ts';

  interface Props {
    name: Measured;
    label: string;
    value: number | null;
    unit?: string;
    /** The size of `unit`, in the units of `value`. */
    scale?: number;
    /** Shown for null. Without it the field cannot be empty. */
    placeholder?: string;
    onchange: (value: number | null) => void;
  }
  let { name, label, value, unit = '', scale = 1, placeholder, onchange }: Props = $props();
  const id = $props.id();

  const shown = (size: number | null): string => (size === null ? '' : String(Number((size / scale).toFixed(3))));

  function read(typed: string): number | null {
    if (typed.trim() === '') return placeholder ? null : NaN;
    const size = Number(typed.replace(',', '.')) * scale;
    return admits(name, size) ? size : NaN;
  }

  let text = $state('');
  // What is being typed is left as it is, so long as it means the value.
  $effect.pre(() => {
    if (!Object.is(read(untrack(() => text)), value) && !Number.isNaN(value)) text = shown(value);
  });
  const [least, most] = $derived(
    RANGES[name].map((end, k) => (k === 0 ? Math.ceil : Math.floor)((10 * end) / scale) / 10),
  );
</script>

<label for={id}>{label}</label>
<div>
  <input
    {id}
    class="box"
    inputmode="decimal"
    autocomplete="off"
    {placeholder}
    aria-invalid={Number.isNaN(value)}
    aria-describedby="{id}-unit"
    value={text}
    oninput={({ currentTarget }) => onchange(read((text = currentTarget.value)))}
  />
  <span id="{id}-unit" class:bad={Number.isNaN(value)}>
    {Number.isNaN(value) ? `${least} to ${most} ${unit}` : unit}
  </span>
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 8px;
    color: var(--muted);
  }
  input {
    width: 84px;
    color: var(--text);
  }
  .bad {
    color: var(--bad);
  }
</style>
