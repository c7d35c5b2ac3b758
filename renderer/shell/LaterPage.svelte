<!-- A page that is loaded when it is first shown, and kept from then on, with its scrolling and half-typed text. -->
<script lang="ts">
  import type { Component } from 'svelte';
  import { messageOf } from '../workspace/notices.ts';

  let { isShown, load }: { isShown: boolean; load: () => Promise<{ default: Component }> } = $props();

  let loading = $state.raw<ReturnType<typeof load>>();
  $effect.pre(() => {
    if (isShown) loading ??= load();
  });
</script>

{#if loading}
  <div style:visibility={isShown ? null : 'hidden'} inert={!isShown}>
    {#await loading then { default: Loaded }}
      <Loaded />
    {:catch error}
      <p class="empty" role="alert">This page could not be loaded. {messageOf(error)}</p>
    {/await}
  </div>
{/if}

<style>
  div {
    position: absolute;
    inset: 0;
  }
</style>
