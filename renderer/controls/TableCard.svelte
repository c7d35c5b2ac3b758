<!-- A card with a table of text in it, which scrolls once it is long. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Card from './Card.svelte';

  interface Props {
    title: string;
    help: string;
    columns: string[];
    rows: string[][];
    /** In pixels. */
    mostHeight?: number;
    actions?: Snippet;
  }
  let { title, help, columns, rows, mostHeight = 176, actions }: Props = $props();
</script>

<Card {title} {help} {actions}>
  <!-- It scrolls, so the keyboard must be able to reach it. -->
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div tabindex="0" role="group" aria-label="Table" style:max-height="{mostHeight}px">
    <table>
      <thead>
        <tr>
          {#each columns as column (column)}<th scope="col">{column}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as cells, row (row)}
          <tr>
            {#each cells as cell, column (column)}<td>{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
</Card>

<style>
  div {
    margin-right: 6px;
    overflow: auto;
  }
  /* A heading wraps sooner than push a number's exponent out of sight. */
  th {
    vertical-align: bottom;
    white-space: normal;
  }
</style>
