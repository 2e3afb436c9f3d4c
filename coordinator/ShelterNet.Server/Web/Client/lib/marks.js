// How crowding is drawn. Each level has its own shape as well as its colour, in lists and on the map alike.
import { h, svg } from './dom.js';
import { t } from './text.js';

const circle = 'M-8 0a8 8 0 1 0 16 0a8 8 0 1 0-16 0';
const small = 'M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0';

/** In the order in which they matter to an operator. */
export const levels = {
  full: { fill: '#ff4b00', shape: 'M-8-8h16v16h-16z', inner: 'M-4-4l8 8M4-4l-8 8' },
  crowded: { fill: '#f6aa00', shape: 'M0-9.5L9.5 8h-19z' },
  somewhat_crowded: { fill: '#fff100', shape: 'M0-9.5L9.5 0L0 9.5L-9.5 0z' },
  available: { fill: '#03af7a', shape: circle },
  open: { fill: '#bfe4ff', shape: circle, inner: 'M-3.5 0h7' },
  unknown: { fill: '#ffffff', shape: circle, inner: 'M-2.7-2a2.7 2.7 0 1 1 3.7 2.4q-1 .5-1 1.8M0 3.8v1.6' },
  not_opened: { fill: '#ffffff', shape: small },
  closed: { fill: '#84919e', shape: small },
};

export const levelOf = shelter => shelter.crowding ?? shelter.status;

export const mark = level => svg('svg', { class: 'mark', viewBox: '-11 -11 22 22', 'aria-hidden': 'true' },
  svg('path', { d: levels[level].shape, fill: levels[level].fill }),
  levels[level].inner && svg('path', { d: levels[level].inner, fill: 'none', 'stroke-width': 1.8 }));

export const badge = level => h('span.level', mark(level), t(`level.${level}`));

export const meter = (share, level) => svg('svg', { class: 'meter', viewBox: '0 0 100 8', preserveAspectRatio: 'none', 'aria-hidden': 'true' },
  svg('rect', { width: 100, height: 8, class: 'track' }),
  svg('rect', { width: Math.min(100, 100 * share).toFixed(1), height: 8, class: level }));
