// Everything that a city prepares before the night, in the order in which it is done.
import { get, poll } from '../../lib/api.js';
import { h, render } from '../../lib/dom.js';
import { button, form, select } from '../../lib/forms.js';
import { table } from '../../lib/table.js';
import { t } from '../../lib/text.js';
import { atOnce, change, city, onCity, shelterLink } from '../city.js';
import { terminalState } from '../shelter/terminals.js';
import { addressChooser } from './address.js';
import { enrolAll } from './enrol-all.js';
import { enrolTerminal } from './enrol.js';
import { layerSteps } from './layer-uploads.js';
import { shelterUpload } from './shelter-upload.js';
import { plainUpload, streetUpload } from './uploads.js';

/** `status` gives what is there now, or nothing while the step is still to do. */
function step(signal, name, status, ...content) {
  const title = h('h2');
  onCity(overview => render(title, t(`setup.${name}`), status?.(overview) && h('span.tag.done', status(overview))), signal);
  return h('section.step', title, h('p', t(`setup.${name}.lead`)), content);
}

function terminals(signal) {
  const [chooser, list] = [h('div'), h('div')];
  let offered;
  onCity(({ shelters }) => {
    const options = shelters.map(shelter => [shelter.number, shelter.name]);
    if (offered === (offered = JSON.stringify(options))) return;
    chooser.replaceChildren(!options.length ? h('p.empty', t('setup.list_first'))
      : form(select('shelter', t('column.name'), options), t('enrol'), ({ shelter }) => enrolTerminal(+shelter), { kind: 'secondary' }));
  }, signal);
  poll(2000, async () => {
    const all = await get('/terminals');
    render(list, all.length > 0 && h('div.tall', table(t('terminals'), [
      { title: t('terminal'), cell: terminal => terminal.id },
      { title: t('column.name'), cell: terminal => h('span.typed', shelterLink(terminal.shelter)) },
      { title: t('column.status'), numeric: true, cell: terminalState },
    ], all, terminal => terminal.id)));
  }, null, signal);
  const fleet = h('div.buttons', button(t('fleet'), enrolAll), h('a', { href: '#/readiness' }, t('ready')));
  return [addressChooser(signal), chooser, fleet, list];
}

function fillIn(signal) {
  const region = h('div');
  onCity(({ shelters }) => {
    const lacking = shelters.filter(shelter => shelter.capacity == null || shelter.lat == null).length;
    render(region, lacking > 0 && h('p.notice.warn', t('fill.needed', lacking)),
      shelters.length > 0 && h('p', h('a.secondary', { href: '#/fill-in' }, t('fill.link'))));
  }, signal);
  return region;
}

function forecast(signal) {
  const clear = h('div');
  onCity(overview => render(clear, expected(overview) > 0 && button(t('setup.forecast.clear'), atOnce(() => change('DELETE', '/files/forecast')), 'link')), signal);
  return [plainUpload('forecast'), clear];
}

const sum = (shelters, name) => shelters.reduce((total, shelter) => total + shelter[name], 0);
const expected = overview => sum(overview.shelters, 'expected');

export const setupPage = signal => [
  h('h1', t('tab.setup')),
  h('p.lead', t(city.byNumber.size ? 'setup.lead' : 'setup.lead_first')),
  step(signal, 'shelters',
    ({ shelters }) => shelters.length > 0 && t('setup.shelters.status', shelters.length, sum(shelters, 'capacity')),
    shelterUpload(), fillIn(signal)),
  step(signal, 'streets', ({ streets }) => streets > 0 && t('setup.streets.status', streets), streetUpload()),
  step(signal, 'terminals', ({ shelters }) => sum(shelters, 'terminals') > 0 && t('setup.terminals.status', sum(shelters, 'terminals')), terminals(signal)),
  step(signal, 'staff', null, h('div.buttons', h('a.secondary', { href: '#/staff-cards' }, t('cards.make')), h('a', { href: '/guide' }, t('staff_guide')))),
  ...layerSteps(signal),
  step(signal, 'forecast', overview => expected(overview) > 0 && t('people', expected(overview)), forecast(signal)),
  step(signal, 'guidance', null, plainUpload('guidance')),
];
