// The event under way, and every one before it.
import { get } from '../../lib/api.js';
import { h, render } from '../../lib/dom.js';
import { ask, button, choices } from '../../lib/forms.js';
import { table } from '../../lib/table.js';
import { dayAndClock, number, t } from '../../lib/text.js';
import { change, onCity } from '../city.js';
import { hazardWords, kindTag } from '../event-bar.js';

export const eventTitle = event => event.name || t(`kind.${event.kind}`);

function endEvent({ event, shelters }) {
  const inside = shelters.reduce((sum, shelter) => sum + shelter.occupancy, 0);
  const needsCare = event.kind === 'real' && inside > 0;
  ask(t(`end.${event.kind}`), [h('p', t('end.what')), needsCare && choices('checkbox', 'sure', null, [['yes', t('end.sure', inside)]])], t(`end.${event.kind}`), async ({ sure }) => {
    if (needsCare && !sure.length) throw new Error(t('end.tick'));
    await change('POST', '/events/end');
    location.hash = `#/events/${event.number}`;
  }, 'danger');
}

const current = overview => {
  const { event } = overview;
  return [
    h('h2', kindTag(event.kind), ' ', event.name),
    h('p', event.kind === 'standby' ? t('events.standby') : [t('started', dayAndClock(event.started_at)), hazardWords(event)].filter(Boolean).join(' · ')),
    h('div.buttons',
      event.kind !== 'real' && h('a.primary', { href: '#/events/new' }, t('start_event')),
      event.kind !== 'standby' && button(t(`end.${event.kind}`), () => endEvent(overview)),
      h('a', { href: `#/events/${event.number}` }, t('events.record'))),
  ];
};

export async function eventsPage(signal) {
  // A standby in which nobody came is not worth a line.
  const past = (await get('/events')).filter(event => event.ended_at && (event.kind !== 'standby' || event.admitted > 0));
  const now = h('section.card');
  onCity(overview => render(now, current(overview)), signal);
  return [
    h('h1', t('tab.events')),
    now,
    h('section', h('h2', t('events.past')), !past.length ? h('p.empty', t('events.none')) : table(t('events.past'), [
      { title: t('events.name'), cell: event => h('a', { href: `#/events/${event.number}` }, eventTitle(event)) },
      { title: t('events.kind'), cell: event => [kindTag(event.kind), ' ', hazardWords(event)] },
      { title: t('events.started'), cell: event => dayAndClock(event.started_at) },
      { title: t('events.ended'), wide: true, cell: event => dayAndClock(event.ended_at) },
      { title: t('column.admitted'), numeric: true, wide: true, cell: event => number(event.admitted) },
      { title: t('totals.sent_on'), numeric: true, wide: true, cell: event => number(event.sent_on) },
    ], past)),
  ];
}
