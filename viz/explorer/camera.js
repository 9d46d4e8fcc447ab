/* exported Camera */

/** Below this scale, the labels of nodes cannot be read. */
const READABLE = 0.8;

/** Pans and zooms cards together, so that their levels stay in line. */
class Camera {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    /** Those that are in sight. @type {Card[]} */
    this.cards = [];
    this.scale = 1;
    /** At which every card shows its whole diagram. */
    this.fittingScale = 1;
    /** The height of the cards' middle. Each card has an x of its own. */
    this.y = 0;
    /** @type {(levels: Levels) => void} */
    this.onMove = () => undefined;
  }

  /** Shares out the room, giving more to wider diagrams. */
  arrange() {
    const { cards, element } = this;
    const room = element.clientWidth + 20;
    const widths = cards.map((card) => READABLE * (card.view.width + 20));
    const total = widths.reduce((a, b) => a + b);
    // Two rows of whole diagrams are better than one row of parts.
    const wraps = total > room && total < 2.5 * room && READABLE * cards[0].height < 450;
    const least = Math.max(150 + cards[0].marginWidth / 2, Math.min(total / cards.length, 200));
    const most = Math.max(1, Math.min(Math.ceil(cards.length / (wraps ? 2 : 1)), Math.floor(room / least)));
    const columns = Math.ceil(cards.length / Math.ceil(cards.length / most));
    cards.forEach((card, i) => {
      const sharesMargin = i % columns > 0 && cards[i - 1].view.rows.join() === card.view.rows.join();
      card.margin.style.display = sharesMargin ? "none" : "";
    });
    element.style.gridTemplateColumns = columns < cards.length ? `repeat(${columns}, minmax(0, 1fr))` :
      cards.map((card, i) => `minmax(135px, ${Math.max(170, Math.min(widths[i], 400)) + card.inset}fr)`).join(" ");
    this.fittingScale = Math.max(1e-4, Math.min(1.3, ...cards.flatMap(({ picture, height, inset, view }) =>
      [picture.clientHeight / (height + 50), (picture.clientWidth - inset) / (view.width + 20)])));
    const reach = 3000 / this.fittingScale;
    for (const card of cards) card.guides.setAttribute("d", card.guidesBetween(-reach, reach));
  }

  /** The whole diagrams if they can then be read, or else the place where they first branch. */
  open() {
    this.scale = Math.max(this.fittingScale, READABLE);
    const [{ view, arcsFrom, picture, height }] = this.cards;
    const fork = view.vertices.reduce((top, { y }, i) => arcsFrom[i].length > 1 ? Math.min(top, y) : top, height);
    const inSight = picture.clientHeight / this.scale;
    this.reveal(fork < inSight || fork === height ? 0 : fork + inSight / 4);
  }

  fit() {
    this.move(0, 0, this.fittingScale / this.scale);
  }

  /**
   * Brings a height to the middle, and in each card the path that passes there.
   * @param {number} y
   */
  reveal(y) {
    this.y = y;
    this.move(0, 0, 1);
    const reach = this.cards[0].picture.clientHeight / this.scale / 2;
    for (const card of this.cards) card.middle = card.pathBetween(this.y - reach, this.y + reach, y);
    this.move(0, 0, 1);
  }

  /**
   * Pans by pixels, and zooms about a point that is measured from the middle.
   * @param {number} right
   * @param {number} down
   * @param {number} factor
   */
  move(right, down, factor, about = { x: 0, y: 0 }) {
    const { cards, scale: before } = this;
    const scale = this.scale = Math.max(this.fittingScale / 2, Math.min(before * factor, 4));
    /** Leaves no room empty that the diagram could fill.
     * @type {(at: number, start: number, size: number, room: number) => number} */
    const within = (at, start, size, room) => {
      const half = Math.min(room / scale, size) / 2;
      return Math.max(start + half, Math.min(at, start + size - half));
    };
    const boxes = cards.map((card) => card.picture.getBoundingClientRect());
    const { height } = boxes[0];
    this.y = within(this.y + (down + about.y) / before - about.y / scale, -25, cards[0].height + 50, height);
    const y = height / 2 - scale * this.y;
    cards.forEach((card, i) => {
      const { left, width, pitch } = card.view;
      card.middle = within(card.middle + (right + about.x) / before - about.x / scale,
        left - 10, width + 20, boxes[i].width - card.inset);
      card.sight = { x: boxes[i].width / scale / 2, y: height / scale / 2, middle: this.y };
      const x = (boxes[i].width + card.inset) / 2 - scale * card.middle;
      card.graph.setAttribute("transform", `matrix(${[scale, 0, 0, scale, x, y].join()})`);
      card.labels.setAttribute("transform", `matrix(${[scale, 0, 0, scale, 6, y].join()})`);
      card.labels.setAttribute("font-size", String(Math.min(12 / scale, pitch)));
      // In steps, since each change restyles every node.
      card.graph.style.setProperty("--bold", `${3.5 * 2 ** Math.max(0, Math.floor(-Math.log2(1.4 * scale)))}px`);
    });
    this.element.classList.toggle("far", scale < 0.3);
    this.element.classList.toggle("zoomed", scale > Math.max(this.fittingScale, READABLE) * 1.01);
    this.onMove([cards[0].levelAt(-y / scale), cards[0].levelAt((height - y) / scale) + 1]);
  }
}
