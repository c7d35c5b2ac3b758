<script lang="ts">
  import { setValue, type TomlValue } from '../../solver/problem/edit.ts';
  import { list } from '../../solver/problem/wording.ts';
  import Choice from '../controls/Choice.svelte';
  import { getWorkspace } from '../workspace/workspace.ts';
  import Field from './Field.svelte';
  import FieldNames from './FieldNames.svelte';
  import { getForm } from './form.ts';
  import PairField from './PairField.svelte';
  import Section from './Section.svelte';
  import TableFields from './TableFields.svelte';

  const workspace = getWorkspace();
  const form = getForm();

  const KINDS = { W: 'Formula', table: 'Table' };
  type Kind = keyof typeof KINDS;

  /** What each kind last was, so that a look at the other loses nothing. At first, a double well. */
  const aside: Record<Kind, TomlValue> = {
    W: '(ux^2 - 1)^2',
    table: { points: [-2, -1, 0, 1, 2].map((slope) => [slope, (slope ** 2 - 1) ** 2]) },
  };

  const has = (kind: Kind): boolean => form.get(['energy', kind]) !== undefined;

  const shape = $derived(form.shape());
  const [field] = $derived(shape.fields);
  const words = $derived(
    {
      line: {
        W: `W(${field}′)`,
        V: `V(x, ${field})`,
        slopes: `slope, written ${field}x or ${field}'`,
        of: `x and ${field}`,
      },
      plate: {
        W: `W(∇${field})`,
        V: `V(x, y, ${field})`,
        slopes: `slopes ${field}x and ${field}y`,
        of: `x, y and ${field}`,
      },
      rod: {
        W: 'W',
        V: 'V',
        slopes: `slopes ${list(shape.fields.map((name) => `${name}x`))}`,
        of: list(['x', ...shape.fields]),
      },
    }[shape.kind ?? 'line'],
  );

  function choose(kind: Kind): void {
    const other = kind === 'W' ? 'table' : 'W';
    aside[other] = form.get(['energy', other]) ?? aside[other];
    const value = form.get(['energy', kind]) ?? aside[kind];
    workspace.rewrite((text) => setValue(setValue(text, ['energy', kind], value), ['energy', other], undefined));
  }
</script>

<Section place="energy" title="Energy">
  {#snippet action()}
    {#if !shape.kind || has('table')}
      <Choice label="W is given as" options={KINDS} value={has('table') ? 'table' : 'W'} onchange={choose} />
    {/if}
  {/snippet}
  {#if shape.kind === 'rod'}<FieldNames />{/if}
  {#if has('W') || !has('table') || form.faultAt('energy.W')}
    <Field place="energy.W" label={words.W} help="The energy density: a formula of the {words.slopes}" />
  {/if}
  {#if has('table')}<TableFields />{/if}
  <Field place="energy.V" label={words.V} help="The potential: a formula of {words.of}" blank="0" />
  {#if !shape.kind || form.get(['energy', 'slopes']) !== undefined}
    <PairField
      place="energy.slopes"
      label="Slopes"
      help="W is infinite outside these limits"
      names={['Lowest slope', 'Highest slope']}
      between="to"
      defaults={[-Infinity, Infinity]}
    />
  {/if}
</Section>
