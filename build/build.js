// `npm run build -- [NAME…]` builds the named targets, or all. A folder of dist/ names every target in it.
import path from 'node:path';
import { bundle } from './bundle.js';
import { targets } from './targets.js';

function targetsNamed(name) {
  const found = targets.filter((target) => target.name === name || path.dirname(target.output) === name);
  if (found.length === 0) {
    console.error(`No target "${name}". Choose from ${targets.map((target) => target.name).join(', ')}.`);
    process.exit(2);
  }
  return found;
}

const names = process.argv.slice(2);
for (const target of names.length > 0 ? names.flatMap(targetsNamed) : targets) {
  try {
    await bundle(target);
    console.error(`Built dist/${target.output}`);
  } catch (error) {
    console.error(`Could not build ${target.name}: ${error.message}`);
    process.exitCode = 1;
  }
}
