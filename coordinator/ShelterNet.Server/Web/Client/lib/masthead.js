import { h, render } from './dom.js';
import { languageSwitch } from './text.js';

/** The strip at the top of a page. `home` is where the name links to, if anywhere. */
export const showMasthead = ({ home, before, middle, end } = {}) => render(document.getElementById('masthead'),
  before,
  h(home ? 'a.brand' : 'span.brand', { href: home }, h('img', { src: '/assets/icon.svg', alt: '', width: 26, height: 26 }), 'ShelterNet'),
  middle,
  h('div.masthead-end', end, languageSwitch()));
