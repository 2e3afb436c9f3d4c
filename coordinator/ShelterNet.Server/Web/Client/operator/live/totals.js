import { figures } from '../../lib/table.js';
import { number, t } from '../../lib/text.js';

/** Only a fresh count can vouch for a free seat. */
export const freeSeats = shelter => !shelter.open || !shelter.known || shelter.capacity == null ? null
  : shelter.marked_full ? 0 : Math.max(0, shelter.capacity - shelter.occupancy);

export function totals({ shelters, event }) {
  const sum = value => shelters.reduce((total, shelter) => total + (value(shelter) ?? 0), 0);
  const unknown = sum(shelter => shelter.status === 'unknown');
  const stale = sum(shelter => shelter.known ? 0 : shelter.occupancy);
  return figures([
    [t('totals.inside'), number(sum(shelter => shelter.occupancy)), stale > 0 && t('totals.stale', stale)],
    [t('totals.free'), number(sum(freeSeats)), t('totals.of_seats', sum(shelter => shelter.open ? shelter.capacity : 0))],
    [t('totals.to_come'), number(sum(shelter => shelter.still_to_come)), t('totals.estimate')],
    [t('totals.sent_on'), number(sum(shelter => shelter.sent_on)), t('totals.on_their_way', sum(shelter => shelter.on_their_way))],
    [t(event.kind === 'standby' ? 'totals.ready' : 'totals.open'), number(sum(shelter => shelter.open)), t('totals.full_unknown', sum(shelter => shelter.crowding === 'full'), unknown)],
  ]);
}
