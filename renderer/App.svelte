<script lang="ts">
  import { tick, untrack } from 'svelte';
  import AnswerPanel from './answer/AnswerPanel.svelte';
  import ProblemPanel from './editor/ProblemPanel.svelte';
  import FigureDialog from './figures/FigureDialog.svelte';
  import ImportDialog from './import/ImportDialog.svelte';
  import DropZone from './shell/DropZone.svelte';
  import LaterPage from './shell/LaterPage.svelte';
  import { commandOf } from './shell/shortcuts.ts';
  import Toasts from './shell/Toasts.svelte';
  import TopBar from './shell/TopBar.svelte';
  import { nameOf } from './workspace/source.ts';
  import { setWorkspace, type Workspace } from './workspace/workspace.ts';

  let { workspace }: { workspace: Workspace } = $props();
  const { drafts, page, opened, bridge } = setWorkspace(untrack(() => workspace));

  let problemPanel = $state<ProblemPanel>();
  let answerPanel = $state<AnswerPanel>();

  // What had the focus is out of sight once its run is open.
  $effect(() => {
    if ($opened > 0) void tick().then(() => answerPanel?.focus());
  });

  function onbeforeunload(event: BeforeUnloadEvent): void {
    if (!workspace.wouldLoseWorkOnClose()) return;
    event.preventDefault();
    // Chromium before 119 heeds only this.
    event.returnValue = 'unsaved';
  }

  function onkeydown(event: KeyboardEvent): void {
    const command = commandOf(event, bridge.nativeMenus);
    if (!command) return;
    event.preventDefault();
    workspace.press(command);
  }
</script>

<svelte:head><title>{nameOf($drafts.source)} – Twinwell</title></svelte:head>
<svelte:window {onkeydown} {onbeforeunload} />

<TopBar />
<main>
  <!-- Kept while another page is shown, so that zoom, scrolling and half-typed text are still there on return. -->
  <div class:away={$page !== 'problem'}>
    <ProblemPanel bind:this={problemPanel} />
    <AnswerPanel bind:this={answerPanel} onshowfault={() => problemPanel?.showFault()} />
  </div>
  <LaterPage isShown={$page === 'history'} load={() => import('./history/HistoryPage.svelte')} />
  <LaterPage isShown={$page === 'sweep'} load={() => import('./sweep/SweepPage.svelte')} />
  <LaterPage isShown={$page === 'compare'} load={() => import('./compare/ComparePage.svelte')} />
  <LaterPage isShown={$page === 'manual'} load={() => import('./help/ManualPage.svelte')} />
</main>
<ImportDialog />
<FigureDialog />
<Toasts />
<DropZone ondrop={(files) => workspace.drop(files)} />

<style>
  main {
    position: relative;
    flex: 1;
  }
  div {
    position: absolute;
    inset: 0;
    display: grid;
    grid-template: 100% / clamp(380px, 25vw, 520px) minmax(0, 1fr);
  }
  .away {
    visibility: hidden;
  }
</style>
