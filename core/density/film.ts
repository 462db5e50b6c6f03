import { areaOf, type Rect } from '../image/tile.ts';

const PENDING_LINES = 2 ** 14;

/** The sums of one density layer over a rectangle of the picture. Doubles count exactly up to 9e15. */
export class Film {
  readonly sums: Float64Array;
  readonly #rect: Rect;
  /** The cells that may be drawn on just now; the far edges are not among them. */
  #left = 0;
  #top = 0;
  #right = 0;
  #bottom = 0;
  /** An orbit that settles draws the same line again and again. Lines wait here, so that it is drawn once. */
  readonly #pending = new Float64Array(5 * PENDING_LINES);

  constructor(rect: Rect) {
    this.#rect = rect;
    this.sums = new Float64Array(areaOf(rect));
    this.clipTo(rect);
  }

  /** `window` must lie within the film. */
  clipTo({ x, y, width, height }: Rect): void {
    this.flush();
    [this.#left, this.#top, this.#right, this.#bottom] = [x, y, x + width, y + height];
  }

  point(x: number, y: number, weight: number): void {
    if (!(x >= this.#left && x < this.#right && y >= this.#top && y < this.#bottom)) return;
    this.sums[((y - this.#rect.y) | 0) * this.#rect.width + ((x - this.#rect.x) | 0)] += weight;
  }

  /** Adds to each cell of the Bresenham line but the first, by the next `flush` at the latest. */
  line(x: number, y: number, toX: number, toY: number, weight: number): void {
    if (x === toX && y === toY) return;
    if ((x < this.#left && toX < this.#left) || (x >= this.#right && toX >= this.#right)) return;
    if ((y < this.#top && toY < this.#top) || (y >= this.#bottom && toY >= this.#bottom)) return;
    const pending = this.#pending;
    const hash =
      Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca6b) + Math.imul(toX, 0xc2b2ae35) + Math.imul(toY, 0x27d4eb2f);
    const at = 5 * ((hash >> 16) & (PENDING_LINES - 1));
    if (pending[at] !== x || pending[at + 1] !== y || pending[at + 2] !== toX || pending[at + 3] !== toY) {
      this.#drawPending(at);
      pending[at] = x;
      pending[at + 1] = y;
      pending[at + 2] = toX;
      pending[at + 3] = toY;
    }
    pending[at + 4] += weight;
  }

  flush(): void {
    for (let at = 0; at < this.#pending.length; at += 5) this.#drawPending(at);
  }

  #drawPending(at: number): void {
    const pending = this.#pending;
    const weight = pending[at + 4];
    if (weight === 0) return;
    pending[at + 4] = 0;
    const x = pending[at];
    const y = pending[at + 1];
    const dx = pending[at + 2] - x;
    const dy = pending[at + 3] - y;
    if (Math.abs(dx) >= Math.abs(dy)) this.#draw(x, y, dx, dy, true, weight);
    else this.#draw(y, x, dy, dx, false, weight);
  }

  /**
   * After k steps along its major axis a line has made ⌊(2k·rise + run) / 2·run⌋ along its minor one.
   * So the steps within the window are found at once, and their cells are those of the whole line.
   */
  #draw(major: number, minor: number, dMajor: number, dMinor: number, isFlat: boolean, weight: number): void {
    const run = Math.abs(dMajor);
    const rise = Math.abs(dMinor);
    const majorLow = isFlat ? this.#left : this.#top;
    const majorHigh = (isFlat ? this.#right : this.#bottom) - 1;
    const minorLow = isFlat ? this.#top : this.#left;
    const minorHigh = (isFlat ? this.#bottom : this.#right) - 1;
    const leastRise = dMinor < 0 ? minor - minorHigh : minorLow - minor;
    const mostRise = dMinor < 0 ? minor - minorLow : minorHigh - minor;
    let first = Math.max(1, dMajor < 0 ? major - majorHigh : majorLow - major);
    let last = Math.min(run, dMajor < 0 ? major - majorLow : majorHigh - major);
    if (leastRise > 0) first = Math.max(first, Math.ceil(((2 * leastRise - 1) * run) / (2 * rise)));
    if (mostRise < rise) last = Math.min(last, Math.ceil(((2 * mostRise + 1) * run) / (2 * rise)) - 1);
    // An end so far away that cells cannot be told apart there, or not finite, gives no line.
    if (!(first <= last && run < 2 ** 50)) return;
    const risen = Math.min(mostRise, Math.max(leastRise, Math.floor((2 * first * rise + run) / (2 * run))));
    let error = 2 * first * rise + run - 2 * run * (risen + 1);
    const { x, y, width } = this.#rect;
    const majorStep = (dMajor < 0 ? -1 : 1) * (isFlat ? 1 : width);
    const minorStep = (dMinor < 0 ? -1 : 1) * (isFlat ? width : 1);
    const majorAt = dMajor < 0 ? major - first : major + first;
    const minorAt = dMinor < 0 ? minor - risen : minor + risen;
    const { sums } = this;
    let at = (isFlat ? (minorAt - y) * width + majorAt - x : (majorAt - y) * width + minorAt - x) | 0;
    let risesLeft = (mostRise - risen) | 0;
    for (let steps = (last - first) | 0; steps >= 0; steps--, at += majorStep) {
      sums[at] += weight;
      error += 2 * rise;
      if (error < 0) continue;
      if (--risesLeft < 0) return;
      error -= 2 * run;
      at += minorStep;
    }
  }
}
