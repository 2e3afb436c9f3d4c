import { h } from './dom.js';
import { distance, t } from './text.js';

/** A shelter's plan, in the order in which arrivals use it. */
export const planList = (lines, nameOf = shelter => shelter.name) => !lines.length ? h('p.empty', t('plan.none')) : h('ol.plan', lines.map((line, index) => h('li',
  h('span.plan-count', line.people == null ? t(index ? 'plan.rest' : 'plan.everyone') : t(index ? 'plan.then' : 'plan.next', line.people)),
  h('span', line.to ? [h('strong', nameOf(line.to.shelter)), line.to.metres != null && h('span.hint', ` ${t('walk', distance(line.to.metres), line.to.minutes)}`)] : h('strong', t('advice.come_in')),
    !line.reserved && line.to && h('span.hint.own-line', t('plan.unreserved'))))));
