<!-- The size, type and format of a figure. -->
<script lang="ts">
  import Choice from '../controls/Choice.svelte';
  import { MM_PER_INCH, PRESETS, type Choices } from './choices.ts';
  import NumberField from './NumberField.svelte';

  let {
    choices,
    isSeveral,
    onchange,
  }: { choices: Choices; isSeveral: boolean; onchange: (change: Partial<Choices>) => void } = $props();

  const WIDTHS = Object.fromEntries(PRESETS.map(([label, width]) => [width, label]));
  const PARTS = [
    ['heading', 'Name'],
    ['titles', 'Titles'],
    ['notes', 'Notes'],
  ] as const;
  const { unit } = $derived(choices);
  const scale = $derived(unit === 'in' ? MM_PER_INCH : 1);
</script>

<div class="fields">
  <span>Format</span>
  <span>
    <Choice
      label="Format"
      options={{ png: 'PNG', svg: 'SVG' }}
      value={choices.format}
      onchange={(format) => onchange({ format })}
    />
  </span>
  <span class="wide">
    <Choice
      label="Journal width"
      options={WIDTHS}
      value={String(choices.width)}
      onchange={(width) => onchange({ width: Number(width) })}
    />
  </span>
  <NumberField
    name="width"
    label="Width"
    value={choices.width}
    {unit}
    {scale}
    onchange={(width) => onchange({ width: width ?? NaN })}
  />
  <NumberField
    name="height"
    label="Height"
    value={choices.height}
    {unit}
    {scale}
    placeholder="to fit"
    onchange={(height) => onchange({ height })}
  />
  <span>Unit</span>
  <span>
    <Choice
      label="Unit"
      options={{ mm: 'mm', in: 'inches' }}
      value={unit}
      onchange={(next) => onchange({ unit: next })}
    />
  </span>
  <NumberField
    name="dpi"
    label="Resolution"
    value={choices.dpi}
    unit="dpi"
    onchange={(dpi) => onchange({ dpi: dpi ?? NaN })}
  />
  <NumberField
    name="typeSize"
    label="Type size"
    value={choices.typeSize}
    unit="pt"
    onchange={(size) => onchange({ typeSize: size ?? NaN })}
  />
  {#if isSeveral}
    <NumberField
      name="columns"
      label="Panels across"
      value={choices.columns}
      placeholder="to fit"
      onchange={(columns) => onchange({ columns })}
    />
  {/if}
  <span>Show</span>
  <span>
    {#each PARTS as [part, label] (part)}
      <label>
        <input type="checkbox" checked={choices[part]} onchange={() => onchange({ [part]: !choices[part] })} />{label}
      </label>
    {/each}
  </span>
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: 88px 1fr;
    align-items: center;
    gap: 7px 8px;
  }
  span,
  label {
    display: flex;
    align-items: center;
  }
  span {
    gap: 12px;
  }
  .wide {
    grid-column: 1 / -1;
  }
  input {
    margin: 0 6px 0 0;
  }
</style>
