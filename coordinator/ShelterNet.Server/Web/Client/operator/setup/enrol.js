// Makes a terminal's identity, and hands over the file that holds it.
import { download, h } from '../../lib/dom.js';
import { ask, button, field, select, tell } from '../../lib/forms.js';
import { t } from '../../lib/text.js';
import { facingOptions } from '../../sign/direction.js';
import { change, nameOf } from '../city.js';

// Most terminals in a city share a network's name. Its password is not kept.
let lastNetwork = '';

export const spareField = () => field('spare', t('enrol.spare'), { hint: t('enrol.spare.hint'), maxlength: 200 });

export const warningList = warnings => warnings.length > 0
  && h('div.notice.warn', h('ul', warnings.map(warning => h('li', t(`enrol.warning.${warning}`)))));

function handOver({ id, file_name, file, warnings }) {
  const save = () => download(file_name, Uint8Array.from(atob(file), letter => letter.charCodeAt(0)));
  tell(t('enrol.done', id), [
    h('p', t('enrol.copy', file_name)),
    h('div.buttons', button(t('enrol.download', file_name), save, 'primary')),
    warningList(warnings),
  ]);
}

/** With the `id` of an existing terminal, this replaces its secret. */
export const enrolTerminal = (shelter, id) => ask(t(id ? 'enrol.again' : 'enrol'), [
  h('p', h('strong', nameOf(shelter))),
  id && h('p.notice.warn', t('enrol.again.what', id)),
  field('network', t('enrol.network'), { value: lastNetwork, maxlength: 32 }),
  field('password', t('enrol.network_password'), { type: 'password', minlength: 8, maxlength: 63, autocomplete: 'new-password' }),
  select('facing', t('facing'), facingOptions(), { hint: t('facing.hint') }),
  spareField(),
], t('enrol.submit'), async ({ network, password, facing, spare }) => {
  lastNetwork = network;
  const networks = network ? [{ name: network, password: password ?? '' }] : [];
  const terminal = { shelter, id, networks, sign_bearing_degrees: facing && +facing, spare: spare?.trim() };
  handOver(await change('POST', '/terminals', terminal));
});
