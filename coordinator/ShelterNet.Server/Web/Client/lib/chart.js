import { h, svg } from './dom.js';
import { clock, number, shortDay, t } from './text.js';

const [height, left, right, top, bottom] = [220, 56, 24, 22, 28];

function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 3, 4, 6, 8, 10].map(step => step * power).find(nice => nice >= value);
}

/** People over time, as steps: a count holds until the next. Nothing is drawn after `until`, when it was last known. */
export function occupancyChart(points, { until, capacity, width }) {
  if (!points.length) return h('p.empty', t('chart.empty'));
  const times = points.map(point => Date.parse(point.at));
  const start = Math.min(...times), end = Math.max(...times, until, start + 120_000);
  const peak = Math.max(...points.map(point => point.people));
  const most = roundUp(Math.max(10, peak, capacity ?? 0));
  const x = time => (left + (width - left - right) * (time - start) / (end - start)).toFixed(1);
  const y = people => (height - bottom - (height - top - bottom) * people / most).toFixed(1);
  const line = `M${left} ${y(0)}${points.map((point, index) => `H${x(times[index])}V${y(point.people)}`).join('')}H${x(Math.max(...times, until))}`;
  const timeLabel = end - start > 3 * 86_400_000 ? shortDay : end - start > 43_200_000 ? time => `${shortDay(time)} ${clock(time)}` : clock;
  return svg('svg', { class: 'chart', viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': t('chart.summary', peak, points.at(-1).people) },
    [0, most / 2, most].map(people => [
      svg('path', { class: 'grid', d: `M${left} ${y(people)}H${width - right}` }),
      svg('text', { x: left - 8, y: y(people), dy: '.35em', 'text-anchor': 'end' }, number(people))]),
    ['start', 'middle', 'end'].map((anchor, index) => {
      const time = start + (end - start) * index / 2;
      return svg('text', { x: x(time), y: height - 6, 'text-anchor': anchor }, timeLabel(time));
    }),
    svg('path', { class: 'area', d: `${line}V${y(0)}z` }),
    svg('path', { class: 'line', d: line }),
    capacity != null && [
      svg('path', { class: 'limit', d: `M${left} ${y(capacity)}H${width - right}` }),
      svg('text', { x: left + 6, y: y(capacity) - 6 }, t('chart.capacity', capacity))]);
}
