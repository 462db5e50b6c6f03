import { open } from 'node:fs/promises';
import type { OutgoingHttpHeaders, ServerResponse } from 'node:http';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';

export function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

export async function sendFile(response: ServerResponse, file: string, headers: OutgoingHttpHeaders): Promise<void> {
  const handle = await open(file).catch(() => undefined);
  if (!handle) return refuse(response, 404, 'Not found.');
  response.writeHead(200, { ...headers, 'Content-Length': (await handle.stat()).size });
  await pipeline(handle.createReadStream(), response);
}

export function downloadHeaders(file: string): OutgoingHttpHeaders {
  // RFC 8187 also reserves the four characters that encodeURIComponent leaves.
  const name = encodeURIComponent(path.basename(file)).replace(/['()*]/g, (c) => `%${c.charCodeAt(0).toString(16)}`);
  return {
    'Content-Type': 'application/octet-stream',
    'Content-Disposition': `attachment; filename*=UTF-8''${name}`,
    'Cache-Control': 'no-store',
  };
}
