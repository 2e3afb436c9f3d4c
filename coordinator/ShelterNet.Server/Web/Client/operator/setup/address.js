// The address that goes into terminals and staff cards, which the operator can choose.
import { get, poll } from '../../lib/api.js';
import { h } from '../../lib/dom.js';
import { form, select } from '../../lib/forms.js';
import { t } from '../../lib/text.js';
import { change } from '../city.js';

/** @typedef {{ host: string, kind: string, adapter: string | null, certified: boolean }} Choice */

/** @param {Choice} choice */
function describe({ host, kind, adapter, certified }) {
  const notes = [adapter, t(`address.${kind}`), !certified && t('address.not_certified')].filter(Boolean);
  return [host, `${host} (${notes.join(t('comma'))})`];
}

/** @param {AbortSignal} signal */
export function addressChooser(signal) {
  const region = h('div');
  let shown = '';
  const refresh = poll(5000, async () => {
    const address = await get('/settings/address');
    if (JSON.stringify(address) === shown) return;
    shown = JSON.stringify(address);
    region.replaceChildren(h('p', t('address.now', address.web_url)));
    if (address.choices.length < 2) return;
    const options = address.choices.map(describe);
    const chooser = select('host', t('address.choose'), options, { value: address.host, hint: t('address.hint') });
    region.append(form(chooser, t('address.use'), choose, { kind: 'secondary' }));
  }, null, signal);

  /** @param {{ host: string }} chosen */
  async function choose({ host }) {
    await change('PUT', '/settings/address', { host });
    await refresh();
  }

  return region;
}
