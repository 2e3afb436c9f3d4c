// Closing: search for a schedule, adopt it, and carry it out a step at a time.
import { api, get, poll } from '../../lib/api.js';
import { h, render } from '../../lib/dom.js';
import { ask, button } from '../../lib/forms.js';
import { day, t } from '../../lib/text.js';
import { atOnce, change, city, nameOf } from '../city.js';
import { dateOfStep } from './dates.js';
import { requestForm } from './request.js';
import { closingAt, moveTable, scheduleView } from './schedule.js';

const inside = () => city.overview.shelters.reduce((sum, shelter) => sum + shelter.occupancy, 0);

const progressCard = (progress, stop) => h('div.card',
  h('h2', { id: 'searching' }, t('closing.searching')),
  h('progress', { max: progress.time_limit_seconds, value: progress.elapsed_seconds.toFixed(1), 'aria-labelledby': 'searching' }),
  h('p', t(`closing.stage.${progress.stage}`), ' ', progress.objective != null && t('closing.best', Math.round(progress.objective), Math.round(progress.lower_bound))),
  h('div.buttons', button(t('closing.stop'), stop)));

function nextStep(schedule, carryOut) {
  const step = schedule.steps_done + 1;
  if (step >= schedule.steps.length) return h('p.notice', t('closing.all_done'));
  const closing = closingAt(schedule, step).map(shelter => nameOf(shelter.number));
  const { people, seats } = schedule.steps[step];
  const what = () => [
    h('p', closing.length ? t('closing.closes_now', closing.length, closing.join(t('comma'))) : t('closing.none_close')),
    inside() > seats && h('p.notice.warn', t('closing.too_many', inside(), people, seats)),
  ];
  const title = t('closing.step', step, day(dateOfStep(schedule.request, step)));
  return h('div.card', h('h3', title), what(), h('div.buttons',
    button(t('closing.carry_out'), () => ask(title, [what(), h('p', t('closing.carry_out.what'))], t('closing.carry_out'), () => carryOut(step), 'danger'), 'primary'),
    button(t('print'), () => print())), h('div.tall', moveTable(schedule, step)));
}

export async function closingPage(signal) {
  const [asking, search, adoptedView] = [h('section.no-print.narrow'), h('section', { tabindex: -1 }), h('section')];
  let state = await get('/closing'), formFor;
  const then = action => async (...values) => {
    await action(...values);
    await refresh();
  };
  const start = then(async request => {
    await api('POST', '/closing/search', request);
    search.focus();
  });

  function show() {
    const { search: { number, progress, draft, failure }, adopted } = state;
    const adopt = () => ask(t('closing.adopt'), h('p', t(adopted ? 'closing.adopt.replaces' : 'closing.adopt.what')), t('closing.adopt'), then(() => change('POST', '/closing/adopt', { search: number })));
    render(search,
      progress && progressCard(progress, atOnce(then(() => api('DELETE', '/closing/search')))),
      failure && h('p.notice.bad', { role: 'alert' }, t('closing.failed'), h('span.cause', { lang: 'en' }, failure)),
      draft && [h('div.spread', h('h2', t('closing.draft')), h('div.buttons', button(t('closing.adopt'), adopt, 'primary'))), scheduleView(draft)]);
    render(adoptedView, adopted && [h('h2', t('closing.adopted')), nextStep(adopted, then(step => change('POST', `/closing/steps/${step}`))), scheduleView(adopted)]);

    // Made afresh only when its starting values change, so that typing is not lost.
    const key = [inside() > 0, adopted?.counted_at, adopted?.steps_done].join();
    if (key !== formFor) {
      formFor = key;
      const form = inside() > 0 ? requestForm(draft ?? adopted, state.default_decline, start) : h('p.notice', t('closing.nobody'));
      asking.replaceChildren(adopted ? h('details', h('summary', t('closing.again')), form) : h('div', h('h2.unseen', t('closing.search')), form));
    }
    asking.hidden = progress != null;
  }

  const refresh = poll(() => state.search.progress ? 500 : 4000, async () => {
    state = await get('/closing');
    show();
  }, null, signal);
  show();
  return [h('h1', t('closing.title')), h('p.lead.no-print', t('closing.lead')), asking, search, adoptedView];
}
