import { h } from './dom.js';
import { distance, t } from './text.js';

const line = (nameOf, { to, people }, isFirst) => h('li',
  h('span', people == null ? t(isFirst ? 'plan.everyone' : 'plan.rest') : t(isFirst ? 'plan.next' : 'plan.then', people)),
  h('span', !to ? t('advice.come_in') : [nameOf(to.shelter), ' ', to.metres != null && h('span.hint', t('walk', distance(to.metres), to.minutes))]));

/** A shelter's plan, in the order in which arrivals use it. The fallbacks that follow its kept seats are folded away. */
export function planList(lines, nameOf = shelter => shelter.name) {
  if (!lines.length) return h('p.empty', t('plan.none'));
  const items = lines.map((each, index) => line(nameOf, each, index === 0));
  const fallbacks = items.splice(lines.map(each => each.reserved).lastIndexOf(true) + 1);
  return !items.length ? [lines.some(each => each.to) && h('p.hint', t('plan.unreserved')), h('ol.plan', fallbacks)]
    : [h('ol.plan', items), fallbacks.length > 0 && h('details', h('summary', t('plan.fallbacks')), h('ol.plan', fallbacks))];
}
