import './style.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { connect } from './bridge/connect.ts';
import { FIRST_EXAMPLE } from './editor/gallery.ts';
import { messageOf } from './workspace/notices.ts';
import { Workspace } from './workspace/workspace.ts';

async function start(): Promise<void> {
  // A canvas does not redraw itself when its font arrives.
  const font = document.fonts.load("12px 'Inter Variable'").catch(() => undefined);
  const workspace = new Workspace(await connect(), FIRST_EXAMPLE);
  await font;
  mount(App, { target: document.body, props: { workspace } });
}

start().catch((error: unknown) => {
  const text = `Twinwell could not start. ${messageOf(error)}`;
  document.body.replaceChildren(Object.assign(document.createElement('p'), { className: 'empty', textContent: text }));
});
