// Cards to print, each with a QR code that signs a phone in to one shelter.
import { api } from '../../lib/api.js';
import { h } from '../../lib/dom.js';
import { button, form, select } from '../../lib/forms.js';
import { say, t } from '../../lib/text.js';
import { city } from '../city.js';

const both = key => [h('span.own-line', { lang: 'ja' }, say('ja', key)), h('span.own-line', { lang: 'en' }, say('en', key))];

const card = ({ shelter, url, qr_png }) => h('div.card',
  h('h2', shelter.name),
  h('img', { src: `data:image/png;base64,${qr_png}`, alt: t('cards.qr', shelter.name) }),
  h('p', both('cards.scan')),
  h('p.hint', both('cards.keep')),
  h('p.no-print', h('a', { href: url }, t('cards.link'))));

export function staffCardsPage(_, chosen) {
  const { shelters } = city.overview;
  const result = h('div');
  const make = async ({ shelter }) => {
    const cards = await api('POST', '/staff-keys', { shelters: shelter ? [+shelter] : shelters.map(each => each.number) });
    result.replaceChildren(h('div',
      /^(localhost|127\.|\[::1\])/.test(new URL(cards[0].url).hostname) && h('p.notice.warn.no-print', t('cards.loopback')),
      h('div.buttons', button(t('print'), () => print(), 'primary'), h('span.hint', t('cards.once'))),
      h('div.staff-cards', cards.map(card))));
  };
  return [
    h('div.no-print.narrow', h('h1', t('cards')), h('p', t('cards.lead')), !shelters.length ? h('p.empty', t('setup.list_first'))
      : form(select('shelter', t('column.name'), [['', t('cards.all')], ...shelters.map(shelter => [shelter.number, shelter.name])], { value: chosen }), t('cards.make'), make, { kind: 'secondary' })),
    result,
  ];
}
