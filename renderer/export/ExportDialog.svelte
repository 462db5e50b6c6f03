<script lang="ts">
  import { engine } from '../connection/engine.svelte.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { download } from '../files/download.ts';
  import { report, toasts } from '../state/toasts.svelte.ts';
  import { ui } from '../state/ui.svelte.ts';
  import { work } from '../state/work.svelte.ts';

  async function start(): Promise<void> {
    ui.dialog = undefined;
    const file = await engine.call('exportPicture', { scene: work.scene }).catch(report);
    if (file?.download) download(file.download, file.name);
    if (file) toasts.show({ message: `Exported ${file.name}` });
  }
</script>

<Dialog title="Export">
  <p class="hint">A PNG of {work.scene.size.join(' × ')} pixels.</p>
  <button class="primary" onclick={start}>Export picture</button>
</Dialog>
