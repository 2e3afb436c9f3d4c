// Which way to walk. An arrow that points the wrong way is worse than none, so it is a plain arrow only where the sign's facing is known.
import { svg } from '../lib/dom.js';
import { t } from '../lib/text.js';

const points = ['n', 'ne', 'e', 'se', 's', 'sw', 'w', 'nw'];
const turns = ['ahead', 'ahead_right', 'right', 'behind_right', 'behind', 'behind_left', 'left', 'ahead_left'];
const eighths = degrees => Math.round(degrees / 45) % 8;

export const compassPoint = degrees => `compass.${points[eighths(degrees)]}`;

export const facingOptions = () => [['', t('facing.unknown')], ...points.map((point, index) => [45 * index, t(`compass.${point}`)])];

// The reader faces the opposite way to the sign.
const turnOf = (bearing, facing) => eighths(bearing - facing + 540);

/** The key of the words for an arrow or a compass, since an arrow pointing down can be read as "straight on". */
export const wayWords = (bearing, facing) => facing == null ? `sign.${compassPoint(bearing)}` : `sign.turn.${turns[turnOf(bearing, facing)]}`;

/** Up is straight ahead. */
export const arrow = (bearing, facing) => svg('svg', { class: 'face-arrow', viewBox: '-50 -50 100 100', 'aria-hidden': 'true' },
  svg('path', { d: 'M0-47L40-5L28 7L9-13V47H-9V-13L-28 7L-40-5z', transform: `rotate(${45 * turnOf(bearing, facing)})` }));

export const compass = bearing => svg('svg', { class: 'face-arrow', viewBox: '-50 -60 100 110', 'aria-hidden': 'true' },
  svg('circle', { r: 40, cy: 6, fill: 'none', stroke: 'currentColor', 'stroke-width': 3 }),
  svg('text', { y: -39, 'text-anchor': 'middle', 'font-size': 19 }, '北 N'),
  svg('path', { d: 'M0-35L21-9L6-12V32H-6V-12L-21-9z', transform: `translate(0 6) rotate(${45 * eighths(bearing)})` }));
