// Loaded into each process of a command: it prints the process's high-water mark in kB when it ends.
import { readFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

// On Linux, `maxRSS` starts from that of the process that forked this one.
const peak = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;

if (isMainThread) process.on('exit', () => console.error(String(peak())));
