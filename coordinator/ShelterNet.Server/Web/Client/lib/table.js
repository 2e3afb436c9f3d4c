import { h } from './dom.js';

/**
 * A table that scrolls sideways, by keyboard too, where the screen is narrow.
 * Each column is { title, cell(row), numeric, wide (left out on a phone), sort (its aria-sort) }; the first names its row.
 */
export function table(label, columns, rows, keyOf) {
  const classOf = column => [column.numeric && 'numeric', column.wide && 'wide'].filter(Boolean).join(' ') || null;
  return h('div.scrolls', { role: 'group', 'aria-label': label, tabindex: 0 }, h('table',
    h('thead', h('tr', columns.map(column => h('th', { scope: 'col', class: classOf(column), 'aria-sort': column.sort }, column.title)))),
    h('tbody', rows.map(row => h('tr', { 'data-key': keyOf?.(row) },
      columns.map((column, index) => h(index ? 'td' : 'th', { scope: !index && 'row', class: classOf(column) }, column.cell(row))))))));
}

/** Each entry is [label, value, note]. */
export const figures = entries => h('dl.figures', entries.filter(Boolean).map(([label, value, note]) => h('div', h('dt', label), h('dd', value), note && h('dd.hint', note))));
