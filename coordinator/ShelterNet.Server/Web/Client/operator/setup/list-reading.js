// Parts of a shelter list's preview: how each hazard column was taken, and the kinds of shelter found.
import { h } from '../../lib/dom.js';
import { table } from '../../lib/table.js';
import { t } from '../../lib/text.js';
import { hazardWords } from './layer-uploads.js';

/** @typedef {{ header: string, hazards: string[], sense: string, yes: number, no: number, unsure: number }} Column */

/** @param {Column} column */
function senseWords({ sense, yes, no, unsure }) {
  const words = t(`sense.${sense}`, yes, no, unsure);
  return ['risk', 'unclear'].includes(sense) ? h('strong', words) : words;
}

/** @param {Column[]} columns */
export const hazardColumns = columns => columns.length === 0 ? h('p', t('upload.no_hazard_columns')) : [
  h('h3', t('upload.hazard_columns')),
  table(t('upload.hazard_columns'), [
    { title: t('upload.heading'), cell: (/** @type {Column} */ column) => h('span.typed', column.header) },
    {
      title: t('start.hazards'),
      cell: (/** @type {Column} */ { hazards }) => hazards.length > 0 ? hazardWords(hazards) : '–',
    },
    { title: t('upload.taken_as'), cell: senseWords },
  ], columns, null),
];

/** @param {{ designation: string[] }[]} shelters */
export function designationCounts(shelters) {
  const found = ['shelter', 'emergency-site', 'welfare']
    .map(name => ({ name, count: shelters.filter(shelter => shelter.designation.includes(name)).length }))
    .filter(({ count }) => count > 0);
  return found.length > 0 && h('ul', found.map(({ name, count }) => h('li',
    h('strong', t('upload.designated', t(`designation.${name}`), count)), ' ', t(`designation.${name}.means`))));
}
