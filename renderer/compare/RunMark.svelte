<!-- A run's line, as the plots draw it. -->
<script lang="ts">
  import { PALETTES } from '../plots/palette.ts';
  import Swatch from '../plots/Swatch.svelte';
  import { theme } from '../shell/theme.ts';
  import type { Shown } from './shown.ts';

  let { shown, run }: { shown: Shown; run: number } = $props();

  const { colour, dash } = $derived(shown.looks[run]);
</script>

<span><Swatch shape="line" colour={PALETTES[$theme][colour]} {dash} /></span>

<style>
  span {
    display: inline-flex;
    flex: none;
    width: 24px;
    justify-content: center;
  }
</style>
