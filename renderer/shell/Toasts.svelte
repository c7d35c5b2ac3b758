<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { getWorkspace } from '../workspace/workspace.ts';

  const { notices } = getWorkspace();

  function watch(section: HTMLElement): void {
    notices.isInUse = () => section.matches(':hover, :focus-within');
  }
</script>

<section aria-label="Notices" aria-live="polite" {@attach watch}>
  {#each $notices as notice (notice)}
    <div class:error={notice.isError} role={notice.isError ? 'alert' : undefined}>
      <p>{notice.text}</p>
      {#if notice.action}
        <button
          class="link"
          onclick={() => {
            notice.action?.run();
            notices.dismiss(notice);
          }}
        >
          {notice.action.label}
        </button>
      {/if}
      <button class="quiet icon" aria-label="Dismiss" onclick={() => notices.dismiss(notice)}><X size={14} /></button>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 20;
    right: 24px;
    bottom: 18px;
    display: grid;
    justify-items: end;
    gap: 8px;
    max-width: 580px;
  }
  div {
    display: flex;
    align-items: center;
    gap: 12px;
    padding: 7px 7px 7px 14px;
    border: 1px solid var(--edge);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  p {
    max-height: 40vh;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .error {
    border-color: var(--bad);
    background: var(--bad-wash);
  }
</style>
