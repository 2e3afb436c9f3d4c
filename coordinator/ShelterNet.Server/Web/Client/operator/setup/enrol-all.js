// Enrols a terminal at every shelter that lacks one, and hands over their files and labels as one zip.
import { download, h } from '../../lib/dom.js';
import { ask, button, choices, field, tell } from '../../lib/forms.js';
import { t } from '../../lib/text.js';
import { change } from '../city.js';
import { spareField, warningList } from './enrol.js';

/** @param {{ ids: string[], file_name: string, file: string, warnings: string[] }} enrolled */
function handOver({ ids, file_name, file, warnings }) {
  if (!ids.length) {
    tell(t('fleet'), h('p', t('fleet.none')));
    return;
  }
  const save = () => download(file_name, Uint8Array.from(atob(file), letter => letter.charCodeAt(0)));

  // The secrets exist nowhere else, so the download does not wait for a second press.
  save();
  tell(t('fleet.done', ids.length), [
    h('p', t('fleet.next', file_name)),
    h('div.buttons', button(t('enrol.download', file_name), save, 'primary')),
    warningList(warnings),
  ]);
}

/** @param {{ network: string | null, password: string | null, spare: string | null, also: string[] }} values */
async function submit({ network, password, spare, also }) {
  const networks = network ? [{ name: network, password: password ?? '' }] : [];
  const reissue_unheard = also.includes('unheard');
  handOver(await change('POST', '/terminals/all', { networks, spare: spare?.trim(), reissue_unheard }));
}

export const enrolAll = () => ask(t('fleet'), [
  h('p', t('fleet.lead')),
  field('network', t('enrol.network'), { maxlength: 32 }),
  field('password', t('enrol.network_password'), {
    type: 'password', minlength: 8, maxlength: 63, autocomplete: 'new-password',
  }),
  spareField(),
  choices('checkbox', 'also', null, [['unheard', t('fleet.reissue'), t('fleet.reissue.hint')]]),
], t('fleet.submit'), submit);
