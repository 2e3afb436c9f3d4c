// The form that asks for a schedule.
import { h, render } from '../../lib/dom.js';
import { ask, button, choices, field, form, numberField, select } from '../../lib/forms.js';
import { day, t } from '../../lib/text.js';
import { city, nameOf } from '../city.js';
import { dateOfPin, dateOfStep, plainDate, stepOfPin } from './dates.js';

const pinKinds = ['reopen_by', 'keep_open_until', 'announced'];

export const pinWords = (request, pin) => t(`pin.${pin.kind}.said`, nameOf(pin.shelter), day(dateOfPin(request, pin)));

function pinList(pins) {
  const list = h('div');
  const remove = pin => () => {
    pins.splice(pins.indexOf(pin), 1);
    show();
  };
  const show = () => render(list, pins.length > 0 && h('ul', pins.map(pin =>
    h('li', t(`pin.${pin.kind}.said`, nameOf(pin.shelter), day(`${pin.date}T12:00`)), ' ', button(t('pin.remove'), remove(pin), 'link')))));
  const add = () => ask(t('pin.add'), [
    select('shelter', t('column.name'), city.overview.shelters.filter(shelter => shelter.open).map(shelter => [shelter.number, shelter.name])),
    choices('radio', 'kind', t('pin.kind'), pinKinds.map(kind => [kind, t(`pin.${kind}`)]), pinKinds.slice(0, 1)),
    field('date', t('pin.date'), { type: 'date', required: true }),
  ], t('pin.add'), ({ shelter, kind, date }) => {
    pins.push({ shelter: +shelter, kind, date });
    show();
  });
  show();
  return [h('h3', t('pins')), h('p.hint', t('pins.hint')), list, h('div.buttons', button(t('pin.add'), add, 'secondary.small'))];
}

function parseDecline(text) {
  const shares = text.normalize('NFKC').split(/[\s,、%]+/).filter(Boolean).map(Number);
  if (shares.length < 2 || !(shares[0] > 0) || shares.some((share, step) => !(share >= 0) || share > shares[step - 1])) throw new Error(t('closing.decline.bad'));
  return shares;
}

/** Starts from `earlier`, a draft or an adopted schedule: what is left of its curve, and its pins on shelters that are still open. */
export function requestForm(earlier, defaultDecline, submit) {
  const { request = { step_days: 30, move_cost: 10, reserve_percent: 0, time_limit_seconds: 30 }, steps_done: done = 0 } = earlier ?? {};
  const left = (request.decline ?? defaultDecline).slice(done);
  const decline = left.length > 1 && left[0] > 0 ? left.map(share => Math.round(1000 * share / left[0]) / 10) : defaultDecline;
  const pins = (request.pins ?? []).filter(pin => city.byNumber.get(pin.shelter)?.open).map(pin => ({ ...pin, date: plainDate(dateOfPin(request, pin)) }));
  return form([
    field('decline', t('closing.decline'), { hint: t('closing.decline.hint'), value: decline.join(', '), required: true }),
    h('div.fields',
      field('starts_on', t('closing.starts_on'), { type: 'date', required: true, value: plainDate(earlier ? dateOfStep(request, done) : city.overview.at) }),
      numberField('step_days', t('closing.step_days'), { min: 1, max: 366, value: request.step_days })),
    pinList(pins),
    h('details', h('summary', t('closing.more')),
      numberField('move_cost', t('closing.move_cost'), { hint: t('closing.move_cost.hint'), decimal: true, value: request.move_cost }),
      numberField('reserve_percent', t('closing.reserve'), { max: 99, decimal: true, value: request.reserve_percent }),
      numberField('time_limit_seconds', t('closing.time_limit'), { min: 1, max: 3600, value: request.time_limit_seconds })),
  ], t('closing.search'), values => {
    const shares = parseDecline(values.decline);
    const stepOf = pin => {
      const step = stepOfPin(values, pin);
      if (step < (pin.kind === 'reopen_by' ? 1 : 0) || step >= shares.length) {
        throw new Error(t('pin.outside', nameOf(pin.shelter), day(dateOfStep(values, pin.kind === 'keep_open_until' ? 0 : 1)), day(dateOfStep(values, shares.length - 1))));
      }
      return step;
    };
    return submit({ ...values, decline: shares, pins: pins.map(pin => ({ shelter: pin.shelter, kind: pin.kind, step: stepOf(pin) })) });
  });
}
