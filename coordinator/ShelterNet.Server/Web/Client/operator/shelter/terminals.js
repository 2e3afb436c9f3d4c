import { get } from '../../lib/api.js';
import { h, svg } from '../../lib/dom.js';
import { button } from '../../lib/forms.js';
import { ago, t } from '../../lib/text.js';
import { city, signWords } from '../city.js';
import { cutAt, cutButton, cutWords } from '../demo.js';
import { enrolTerminal } from '../setup/enrol.js';
import { battery } from '../setup/readiness.js';
import { releaseSeats, revokeTerminal } from './actions.js';

const pageMs = 1500;

/** The pages of each reporting terminal's LED sign, by its id. */
export const loadPixels = async terminals => new Map(await Promise.all(terminals.filter(terminal => terminal.state === 'reporting')
  .map(async terminal => [terminal.id, await get(`/terminals/${terminal.id}/pixels`)])));

function led(pages, label) {
  const still = matchMedia('(prefers-reduced-motion)').matches;
  const columns = pages[still ? 0 : Math.floor(Date.now() / pageMs) % pages.length];
  const dots = columns.flatMap((bits, x) => Array.from({ length: 16 }, (_, y) => bits >> y & 1 ? `M${x + 0.5} ${y + 0.5}h0` : ''));
  return svg('svg', { class: 'led', viewBox: `0 0 ${columns.length} 16`, role: 'img', 'aria-label': label }, svg('path', { d: dots.join('') }));
}

export const terminalState = terminal => t(`terminal.${terminal.state}`, ago(terminal.age_seconds));

export function terminalCard(terminal, pixels) {
  const inService = ['reporting', 'silent'].includes(terminal.state);
  const cut = cutAt(terminal.shelter);
  return h('div.card', { 'data-key': terminal.id },
    h('div.spread', h('h3', terminal.id), h('span', terminalState(terminal))),
    terminal.cut_off && h('p.notice.bad', t(`cut_off.${terminal.cut_off}`)),
    pixels.has(terminal.id) && led(pixels.get(terminal.id), signWords(terminal.sign)),
    inService && h('ul',
      terminal.state === 'silent' && terminal.sign && h('li', t('terminal.last_showed', signWords(terminal.sign))),
      h('li', t(terminal.holds_newest_plan ? 'terminal.newest_plan' : 'terminal.older_plan')),
      terminal.readiness.battery_volts !== null && h('li', t('ready.battery_is', battery(terminal))),
      terminal.seats_held > 0 && h('li', t('terminal.holds', terminal.seats_held)),
      terminal.mode && terminal.mode !== 'follow_plan' && h('li', h('strong', t(`terminal.mode.${terminal.mode}`))),
      terminal.faults.map(fault => h('li', h('strong', t(`fault.${fault}`))))),
    cut && h('p.notice', cutWords(cut)),
    h('div.buttons', { 'data-key': 'buttons' },
      city.scene && inService && cutButton(terminal.shelter),
      terminal.state === 'silent' && button(t('action.release'), () => releaseSeats(terminal.id), 'secondary.small'),
      button(t('enrol.again'), () => enrolTerminal(terminal.shelter, terminal.id), 'secondary.small'),
      terminal.state !== 'revoked' && button(t('action.revoke'), () => revokeTerminal(terminal.id), 'secondary.small')));
}
