import { expect, test } from 'vitest';
import { describeStudio, electronHost, type Studio } from '../studio/harness.ts';

function enginePid({ app }: Studio) {
  return app!.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Orbitarium Engine')?.pid);
}

describeStudio(
  'the shell',
  (launch) => {
    test('gives the page no Node, no new window and no permission', async () => {
      const { page } = await launch();
      const seen = await page.evaluate(async () => ({
        node: ['require', 'process', 'Buffer'].filter((name) => name in window),
        api: Object.keys(window.desktop),
        popup: window.open('about:blank'),
        notifications: await Notification.requestPermission(),
      }));
      expect(seen).toEqual({ node: [], api: ['connect', 'onMenuCommand'], popup: null, notifications: 'denied' });
    });

    test('passes menu commands to the page', async () => {
      const { page, app } = await launch();
      const commands = await page.evaluateHandle(() => {
        const seen: string[] = [];
        window.desktop.onMenuCommand((command) => seen.push(command));
        return seen;
      });
      await app!.evaluate(({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById('zoom-in')!.click());
      await expect.poll(() => commands.jsonValue()).toEqual(['zoom-in']);
    });

    test('restarts a killed engine and hands the page a new port', async () => {
      const studio = await launch();
      await expect.poll(() => enginePid(studio)).toBeDefined();
      const first = (await enginePid(studio))!;
      const ports = await studio.page.evaluateHandle(() => {
        const count = { sinceLoss: 0 };
        window.desktop.connect(() => addEventListener('message', (event) => (count.sinceLoss += event.ports.length)));
        return count;
      });
      process.kill(first, 'SIGKILL');
      await expect.poll(() => ports.jsonValue()).toEqual({ sinceLoss: 1 });
      await expect.poll(async () => ((await enginePid(studio)) ?? first) !== first).toBe(true);
    });
  },
  [electronHost],
);
