// A schedule, drafted or adopted: what it costs beside the baselines, when each shelter closes, and who moves.
import { h, svg } from '../../lib/dom.js';
import { figures, table } from '../../lib/table.js';
import { day, dayAndClock, number, t } from '../../lib/text.js';
import { nameOf, shelterLink } from '../city.js';
import { dateOfStep } from './dates.js';
import { pinWords } from './request.js';

const whole = value => number(Math.round(value));

export const closingAt = (schedule, step) => schedule.shelters.filter(shelter => shelter.last_open_step === step - 1);

export function moveTable(schedule, step) {
  const moves = schedule.moves.filter(move => move.step === step);
  return !moves.length ? h('p.empty', t('closing.no_moves')) : table(t('closing.moves'), [
    { title: t('closing.from'), cell: move => nameOf(move.from) },
    { title: t('closing.to'), cell: move => h('span.typed', nameOf(move.to)) },
    { title: t('closing.people'), numeric: true, cell: move => number(move.people) },
  ], moves);
}

const timeline = (lastOpen, steps) => svg('svg', { class: 'timeline', viewBox: `0 0 ${steps} 1`, preserveAspectRatio: 'none', 'aria-hidden': 'true' },
  Array.from({ length: steps }, (_, step) => svg('rect', { x: step, width: 0.94, height: 1, class: step <= lastOpen && 'open' })));

const comparison = ({ methods }) => table(t('closing.compare'), [
  { title: t('closing.method'), cell: each => [h(each === methods[0] ? 'strong' : 'span', t(`closing.${each.method}`)), h('span.hint', ` ${each.method.toUpperCase()}`)] },
  { title: t('closing.total'), numeric: true, cell: each => whole(each.objective) },
  { title: t('closing.dearer'), numeric: true, cell: each => each === methods[0] || !methods[0].objective ? '–' : `+${number(100 * (each.objective / methods[0].objective - 1))}%` },
  { title: t('closing.running'), numeric: true, wide: true, cell: each => whole(each.operating_cost) },
  { title: t('closing.moving'), numeric: true, wide: true, cell: each => whole(each.relocation_cost) },
  { title: t('closing.moved'), numeric: true, wide: true, cell: each => number(each.people_moved) },
], methods);

export function scheduleView(schedule) {
  const { request, methods: [own], steps, shelters, pin_costs: pinCosts } = schedule;
  const dateOf = step => day(dateOfStep(request, step));
  return [
    figures([
      [t('closing.total'), whole(own.objective), schedule.gap ? t('closing.gap', Math.ceil(1000 * schedule.gap) / 10) : t('closing.optimal')],
      [t('closing.moved'), number(own.people_moved), t('closing.moved.hint')],
      [t('closing.open_at_end'), number(steps.at(-1).open_shelters), t('closing.of_now', dateOf(steps.length - 1), steps[0].open_shelters)],
    ]),
    h('p.hint', t('closing.counted_at', dayAndClock(schedule.counted_at)), ' ', schedule.assumed_costs > 0 && t('closing.assumed', schedule.assumed_costs)),
    schedule.stale_counts > 0 && h('p.notice.warn', t('closing.stale', schedule.stale_counts)),
    pinCosts.length > 0 && [h('h3', t('pins')), h('ul', pinCosts.map(({ pin, cost }) => h('li', pinWords(request, pin), ' ', h('span.hint', t('pin.cost', Math.round(cost))))))],
    h('h3', t('closing.compare')),
    comparison(schedule),
    h('h3', t('closing.steps')),
    table(t('closing.steps'), [
      { title: t('closing.date'), cell: each => [dateOf(each.step), each.step > 0 && each.step <= schedule.steps_done && [' ', h('span.tag.done', t('closing.done'))]] },
      { title: t('totals.inside'), numeric: true, cell: each => number(each.people) },
      { title: t('list'), numeric: true, cell: each => number(each.open_shelters) },
      { title: t('capacity'), numeric: true, wide: true, cell: each => number(each.seats) },
      { title: t('closing.moved'), numeric: true, cell: each => number(each.people_moved) },
    ], steps),
    h('h3', t('closing.when')),
    table(t('closing.when'), [
      { title: t('column.name'), cell: shelter => shelterLink(shelter.number) },
      { title: t('closing.open_for'), wide: true, cell: shelter => timeline(shelter.last_open_step, steps.length) },
      { title: t('closing.closes'), cell: shelter => shelter.last_open_step < steps.length - 1 ? dateOf(shelter.last_open_step + 1) : t('closing.stays_open') },
      { title: t('closing.points_to'), cell: shelter => h('span.typed', shelter.points_to ? nameOf(shelter.points_to) : '–') },
    ], [...shelters].sort((a, b) => a.last_open_step - b.last_open_step)),
    steps.filter(each => each.people_moved > 0).map(({ step }) => h('details', h('summary', t('closing.moves_on', dateOf(step))), moveTable(schedule, step))),
  ];
}
