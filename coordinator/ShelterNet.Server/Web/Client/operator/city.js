// The coordinator's latest overview, which every operator's page shares.
import { api, get, poll } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { announce, problemText, tell } from '../lib/forms.js';
import { t } from '../lib/text.js';

const changes = new EventTarget();
let refresh;

/** `lost` is true while the coordinator does not answer; `scene` is what only a demo knows. */
export const city = { overview: null, byNumber: new Map(), scene: null, lost: false };

/** Resolves once there is an overview. */
export function watchCity(isDemo) {
  refresh = poll(() => city.byNumber.size > 100 ? 2000 : isDemo ? 500 : 1000, async () => {
    [city.overview, city.scene] = await Promise.all([get('/overview'), isDemo ? get('/demo') : null]);
    city.byNumber = new Map(city.overview.shelters.map(shelter => [shelter.number, shelter]));
    city.lost = false;
    changes.dispatchEvent(new Event('change'));
  }, refusal => {
    if (refusal.status === 401) location.reload();
    city.lost = true;
    if (city.overview) changes.dispatchEvent(new Event('change'));
  });
  return new Promise(resolve => changes.addEventListener('change', resolve, { once: true }));
}

/** Calls `show` now and after every refresh, until `signal` aborts. */
export function onCity(show, signal) {
  changes.addEventListener('change', () => show(city.overview), { signal });
  show(city.overview);
}

/** Changes something, and shows the city as that leaves it. */
export async function change(method, path, body) {
  const answer = await api(method, path, body);
  await refresh();
  announce(t('saved'));
  return answer;
}

/** For a button that acts at once, with no form to show a refusal in. */
export const atOnce = action => () => action().catch(problem => tell(t('not_done'), h('p', problemText(problem))));

export const nameOf = number => city.byNumber.get(number)?.name ?? t('shelter_number', number);

export const shelterLink = (number, name = nameOf(number)) => h('a', { href: `#/shelters/${number}` }, name);

export const signWords = sign => !sign ? t('advice.unknown') : sign.advice === 'go_to' ? t('advice.go_to', nameOf(sign.to)) : t(`advice.${sign.advice}`);
