import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../core/protocol/desktop.ts';

const separator: MenuItemConstructorOptions = { type: 'separator' };

/** A key that the page handles (with preventDefault) never reaches the menu, so no command runs twice. */
export function installMenu(run: (command: MenuCommand) => void): void {
  const mac = process.platform === 'darwin';
  const item = (label: string, accelerator: string, command: MenuCommand): MenuItemConstructorOptions => ({
    id: command,
    label,
    accelerator,
    click: () => run(command),
  });
  const menus: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('&Open…', 'CmdOrCtrl+O', 'open'),
        item('&Save to Library…', 'CmdOrCtrl+S', 'save'),
        item('&Export…', 'CmdOrCtrl+E', 'export'),
        separator,
        { role: mac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        item('&Undo', 'CmdOrCtrl+Z', 'undo'),
        item('&Redo', 'CmdOrCtrl+Shift+Z', 'redo'),
        separator,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
      ],
    },
    {
      label: '&View',
      submenu: [
        item('Zoom &In', 'CmdOrCtrl+=', 'zoom-in'),
        item('Zoom &Out', 'CmdOrCtrl+-', 'zoom-out'),
        item('&Reset View', 'CmdOrCtrl+0', 'reset-view'),
        separator,
        { role: 'togglefullscreen' },
      ],
    },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }] : menus),
  );
}
