// The list to go through before the season: which terminals would work tonight, and what the others need.
import { get, poll } from '../../lib/api.js';
import { h, render } from '../../lib/dom.js';
import { button } from '../../lib/forms.js';
import { figures, table } from '../../lib/table.js';
import { ago, dayAndClock, number, t } from '../../lib/text.js';
import { city, shelterLink } from '../city.js';
import { enrolAll } from './enrol-all.js';

/**
 * @typedef {object} Readiness
 * @property {string | null} last_heard_at
 * @property {number | null} battery_volts
 * @property {string | null} self_test
 * @property {string | null} firmware
 * @property {string[]} problems
 *
 * @typedef {object} Terminal
 * @property {string} id
 * @property {number} shelter
 * @property {string} state
 * @property {number | null} age_seconds
 * @property {string | null} cut_off
 * @property {Readiness} readiness
 */

const notFaults = ['never_heard', 'check_overdue'];

/** @param {Terminal} terminal */
const problemsOf = ({ cut_off, readiness }) => [
  ...cut_off ? [t(`cut_off.${cut_off}`)] : [],
  ...readiness.problems.map(problem => t(`${notFaults.includes(problem) ? 'ready' : 'fault'}.${problem}`)),
];

/** @param {Terminal} terminal */
function verdict(terminal) {
  const problems = problemsOf(terminal);
  if (!problems.length) return h('span.tag.done', t('ready.yes'));
  return problems.map(problem => h('strong.own-line', problem));
}

/** @param {Terminal} terminal */
const lastHeard = ({ age_seconds, readiness }) => [
  h('span.own-line', ago(age_seconds)),
  readiness.last_heard_at && h('span.hint', dayAndClock(readiness.last_heard_at)),
];

/** @param {Terminal} terminal */
export const battery = ({ readiness }) =>
  readiness.battery_volts === null ? '–' : `${readiness.battery_volts.toFixed(2)} V`;

/** @param {Terminal} terminal */
const selfTest = ({ readiness }) => readiness.self_test ? t(`ready.${readiness.self_test}`) : '–';

/** @returns {{ title: string, numeric?: boolean, cell: (terminal: Terminal) => unknown }[]} */
const columns = () => [
  { title: t('terminal'), cell: terminal => terminal.id },
  { title: t('column.name'), cell: terminal => h('span.typed', shelterLink(terminal.shelter)) },
  { title: t('column.status'), cell: verdict },
  { title: t('ready.last_heard'), cell: lastHeard },
  { title: t('ready.battery'), numeric: true, cell: battery },
  { title: t('ready.self_test'), cell: selfTest },
  { title: t('ready.firmware'), cell: terminal => terminal.readiness.firmware ?? '–' },
];

/** @param {Terminal[]} all */
function view(all) {
  const terminals = all.filter(terminal => terminal.state !== 'revoked');

  // A fleet that is still being flashed must not bury a flat battery.
  const needy = terminals.filter(terminal => problemsOf(terminal).length > 0)
    .sort((a, b) => Number(a.state === 'never_heard') - Number(b.state === 'never_heard'));
  const ready = terminals.filter(terminal => problemsOf(terminal).length === 0);
  const equipped = new Set(terminals.map(terminal => terminal.shelter));
  const lacking = [...city.byNumber.keys()].filter(shelter => !equipped.has(shelter));
  return [
    figures([
      [t('ready.yes'), number(ready.length)],
      [t('ready.no'), number(needy.length)],
      [t('ready.lacking'), number(lacking.length)],
    ]),
    terminals.length > 0
      && table(t('terminals'), columns(), [...needy, ...ready], (/** @type {Terminal} */ terminal) => terminal.id),
    lacking.length > 0 && h('section',
      h('h2', t('ready.lacking')),
      h('ul', lacking.map(shelter => h('li', h('span.typed', shelterLink(shelter)))))),
  ];
}

/** @param {AbortSignal} signal */
export function readinessPage(signal) {
  const list = h('div');
  poll(5000, async () => render(list, view(await get('/terminals'))), null, signal);
  return [
    h('h1', t('ready')),
    h('p.lead', t('ready.lead')),
    h('div.buttons.no-print',
      button(t('fleet'), enrolAll),
      button(t('print'), () => print()),
      h('a', { href: '/api/terminals/labels.html' }, t('ready.labels'))),
    list,
  ];
}
