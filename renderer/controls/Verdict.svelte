<!-- A badge that says whether something can be trusted. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

  let { isGood, text, help }: { isGood: boolean; text: string; help?: string } = $props();

  const Icon = $derived(isGood ? Check : TriangleAlert);
</script>

<span class={['badge', isGood ? 'good' : 'caution']} title={help}><Icon size={12} strokeWidth={2.5} />{text}</span>
