// Every shelter, to search, filter and sort. The reader's choices last while they visit other pages.
import { h, render } from '../../lib/dom.js';
import { button, field, select } from '../../lib/forms.js';
import { badge, levelOf, levels, meter } from '../../lib/marks.js';
import { table } from '../../lib/table.js';
import { ago, language, number, t } from '../../lib/text.js';
import { city, onCity, shelterLink, signWords } from '../city.js';
import { unusualTags } from '../designation.js';
import { freeSeats } from './totals.js';

const rowsAtATime = 50;
const collator = new Intl.Collator(language, { numeric: true });
const view = { search: '', level: '', sortBy: 'number', descending: false, rows: rowsAtATime };

const share = shelter => shelter.capacity ? shelter.occupancy / shelter.capacity : 0;
const fold = text => text.normalize('NFKC').toLowerCase();

export const matches = (shelter, search) => [shelter.name, shelter.name_en, shelter.id].some(text => text && fold(text).includes(fold(search.trim())));

export const occupancyWords = shelter =>
  `${shelter.age_seconds == null && !shelter.occupancy ? '–' : number(shelter.occupancy)} / ${shelter.capacity == null ? t('level.unknown') : number(shelter.capacity)}`;

const columns = {
  name: {
    order: shelter => shelter.name,
    cell: shelter =>
      [shelterLink(shelter.number), unusualTags(shelter), shelter.hidden && [' ', h('span.tag', t('hidden'))]],
  },
  status: { order: shelter => Object.keys(levels).indexOf(levelOf(shelter)), cell: shelter => badge(levelOf(shelter)) },
  occupancy: { numeric: true, mostFirst: true, order: share, cell: shelter => [occupancyWords(shelter), meter(share(shelter), levelOf(shelter))] },
  free: { numeric: true, wide: true, mostFirst: true, order: shelter => freeSeats(shelter) ?? -1, cell: shelter => number(freeSeats(shelter)) },
  on_their_way: { numeric: true, wide: true, mostFirst: true, order: shelter => shelter.on_their_way, cell: shelter => number(shelter.on_their_way) },
  sign: { wide: true, order: shelter => signWords(shelter.sign), cell: shelter => shelter.sign?.advice === 'come_in' ? signWords(shelter.sign) : h('strong', signWords(shelter.sign)) },
  updated: { numeric: true, wide: true, mostFirst: true, order: shelter => shelter.age_seconds ?? -1, cell: shelter => h('span.hint', ago(shelter.age_seconds)) },
};

function compare(a, b) {
  const [first, second] = [a, b].map(columns[view.sortBy]?.order ?? (shelter => shelter.number));
  return (view.descending ? -1 : 1) * (typeof first === 'string' ? collator.compare(first, second) : first - second);
}

export function shelterList(signal) {
  const rows = h('div');
  const set = changes => {
    Object.assign(view, changes);
    show();
  };

  function show() {
    const found = city.overview.shelters.filter(shelter => matches(shelter, view.search) && (!view.level || levelOf(shelter) === view.level)).sort(compare);
    const heads = Object.entries(columns).map(([name, column]) => ({
      ...column,
      sort: view.sortBy === name && (view.descending ? 'descending' : 'ascending'),
      title: h('button', { onclick: () => set({ sortBy: name, descending: view.sortBy === name ? !view.descending : column.mostFirst }) }, t(`column.${name}`)),
    }));
    render(rows, !found.length ? h('p.empty', t('list.no_match')) : [
      table(t('list'), heads, found.slice(0, view.rows), shelter => shelter.number),
      h('div.buttons', h('span.hint', t('list.showing', Math.min(view.rows, found.length), found.length)),
        found.length > view.rows && button(t('list.more'), () => set({ rows: view.rows + 2 * rowsAtATime }))),
    ]);
  }

  onCity(show, signal);
  return h('section.shelter-list', h('h2', t('list')),
    h('div.list-tools',
      field('search', t('list.search'), { type: 'search', value: view.search, oninput: event => set({ search: event.target.value, rows: rowsAtATime }) }),
      select('level', t('column.status'), [['', t('list.all')], ...Object.keys(levels).map(level => [level, t(`level.${level}`)])],
        { value: view.level, onchange: event => set({ level: event.target.value, rows: rowsAtATime }) })),
    rows);
}
