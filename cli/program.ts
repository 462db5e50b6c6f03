// Every command and flag. A command's code is loaded only when it runs, which keeps the start quick.
import { Command, Option } from 'commander';
import { LIMITS } from '../core/limits.ts';
import { BACKEND_NAMES } from '../native-workers/backends/names.ts';
import { version } from '../package.json';
import { pixelSize, wholeNumber } from './arguments.ts';
import { withWorkshop } from './workshop.ts';

function computing(command: Command): Command {
  return command
    .addOption(new Option('--backend <name>', 'what runs the iteration').choices(BACKEND_NAMES))
    .option('--threads <n>', 'how many threads (default: one for each core)', wholeNumber(1, 256))
    .option('--json', 'print one line of JSON for each result');
}

function writing(command: Command): Command {
  return computing(command)
    .requiredOption('-o, --output <file>', 'where to write; the ending picks the format: .png or .npy')
    .option('--palette <name|file>', "a palette in place of the layer's own")
    .option('--transfer <name>', 'linear, sqrt, power, log, tan, equalize or flat')
    .option('--layer <n>', 'the layer that .npy, --palette and --transfer mean (default: 0)', wholeNumber(0, 99));
}

function addPictureCommands(program: Command): void {
  writing(program.command('render'))
    .description('compute scenes and write them as pictures')
    .argument('<scene...>', 'a file, or a name from the gallery')
    .option('--size <WxH>', 'the size in pixels', pixelSize)
    .option('--save <name>', 'keep the scene and its numbers in the library')
    .action((scenes, flags) =>
      withWorkshop(flags, async (shop) => (await import('./commands/render.ts')).render(shop, scenes, flags)),
    );
  writing(program.command('recolor').alias('recolour'))
    .description('colour a saved numeric image again, with no iteration')
    .argument('<name>', 'its name in the library')
    .action((name, flags) =>
      withWorkshop(flags, async (shop) => (await import('./commands/render.ts')).recolor(shop, name, flags)),
    );
  program
    .command('gallery')
    .description('list the scenes that come with Orbitarium, or print one')
    .argument('[name]')
    .action(async (name) => (await import('./commands/gallery.ts')).showGallery(name));
}

function addStudyCommands(program: Command): void {
  computing(program.command('connectivity'))
    .description("count the connected regions of a scene's prisoners, once or along a sweep")
    .argument('<scene>', 'a file, or a name from the gallery')
    .option('--size <WxH>', 'the grid', pixelSize)
    .option('--from <c>', "sweep c from here (default: the scene's own)")
    .option('--to <c>', 'sweep c to here')
    .option('--steps <n>', 'points of the sweep, ends included', wholeNumber(2, LIMITS.sweepSteps), 100)
    .option('--resolutions <n,n,…>', 'sweep the width of the grid', (list) =>
      list.split(',').map(wholeNumber(1, LIMITS.side)),
    )
    .option('--csv <file>', 'write the results as a table')
    .action((scene, flags) =>
      withWorkshop(flags, async (shop) =>
        (await import('./commands/connectivity.ts')).connectivity(shop, scene, flags),
      ),
    );
  computing(program.command('masks'))
    .description('suggest masks that skip the samples which add nothing to a density picture')
    .argument('<scene>', 'a file, or a name from the gallery')
    .option('-o, --output <file>', 'write the scene with the masks added')
    .action((scene, flags) =>
      withWorkshop(flags, async (shop) => (await import('./commands/masks.ts')).suggest(shop, scene, flags)),
    );
  program
    .command('formulas')
    .description('list the formula plug-ins, or print one as a file that render takes')
    .argument('[name]')
    .action(async (name) => (await import('./commands/gallery.ts')).showFormulas(name));
}

function addPaletteCommands(program: Command): void {
  const palette = program.command('palette').description('list and convert palettes');
  const load = (): Promise<typeof import('./commands/palette.ts')> => import('./commands/palette.ts');
  palette
    .command('list')
    .description('list the built-in palettes, or those in a file')
    .argument('[file]')
    .action(async (file) => (await load()).listPalettes(file));
  palette
    .command('convert')
    .description('write a palette in another format')
    .argument('<palette>', 'a built-in name, a file, or FILE#NAME in a pack')
    .requiredOption('-o, --output <file>', 'a .map, .ggr, .gpl or .ugr file')
    .action(async (word, flags) => (await load()).convertPalette(word, flags));
}

function addLibraryCommands(program: Command): void {
  const library = program.command('library').description('look after what is saved');
  const load = (): Promise<typeof import('./commands/library.ts')> => import('./commands/library.ts');
  library
    .command('list')
    .description('list the saved pictures')
    .option('--json', 'print one line of JSON for each')
    .action(async (flags) => (await load()).listSaved(flags));
  library
    .command('delete')
    .description('delete a saved picture')
    .argument('<name>')
    .action(async (name) => (await load()).deleteSaved(name));
}

export function createProgram(): Command {
  const program = new Command('orbitarium')
    .description('A studio for fractal art. With no command it opens the studio.')
    .version(version)
    .exitOverride()
    .helpCommand(true)
    .argument('[file]', 'a file to open in the studio')
    .action(async (file) => (await import('./commands/studio.ts')).openStudio(file));
  program
    .command('serve')
    .description('serve the studio to a browser on this machine')
    .option('--port <n>', 'the port (default: any free one)', wholeNumber(0, 65_535))
    .action(async (flags) => (await import('./commands/studio.ts')).serveStudio(flags));
  addPictureCommands(program);
  addStudyCommands(program);
  addPaletteCommands(program);
  addLibraryCommands(program);
  return program;
}
