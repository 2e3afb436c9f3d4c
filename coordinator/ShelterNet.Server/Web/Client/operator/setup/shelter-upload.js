// The city's list: how it was read, and what loading it would change.
import { h } from '../../lib/dom.js';
import { choices, field, form, numberField } from '../../lib/forms.js';
import { figures, table } from '../../lib/table.js';
import { hasText, number, t } from '../../lib/text.js';
import { city } from '../city.js';
import { fileField, offer, someNames, upload, warningList } from './uploads.js';

const mostRowsShown = 500;
const choosable = ['id', 'name', 'lat', 'lon', 'capacity'];

const fieldName = name => hasText(`field.${name}`) ? t(`field.${name}`) : hasText(`hazard.${name.replace('_', '-')}`) ? t(`hazard.${name.replace('_', '-')}`) : name;

const changeWords = ({ before, after, fields }) =>
  fields.map(name => ['name', 'capacity'].includes(name) ? `${fieldName(name)} ${before[name] ?? '–'} → ${after[name] ?? '–'}` : fieldName(name)).join(t('comma'));

const changes = ({ added, removed, changed, overruled }) => [
  h('h3', t('upload.changes')),
  added.length + removed.length + changed.length === 0 ? h('p', t('upload.no_change')) : h('ul',
    added.length > 0 && h('li', t('upload.added', added.length, someNames(added))),
    removed.length > 0 && h('li', h('strong', t('upload.removed', removed.length, someNames(removed)))),
    changed.slice(0, 30).map(each => h('li', `${each.before.name}: ${changeWords(each)}`)),
    changed.length > 30 && h('li', t('upload.and_more', changed.length - 30))),
  overruled.length > 0 && h('div.notice', h('strong', t('upload.overruled', overruled.length)),
    h('ul', overruled.slice(0, 30).map(each => h('li', `${each.after.name}: ${changeWords(each)}`)))),
];

const occupied = ({ kept_occupied }) => kept_occupied.length > 0 && h('div.notice.warn',
  h('p', t('upload.kept_occupied', kept_occupied.length, someNames(kept_occupied))),
  choices('checkbox', 'drop', null, [['true', t('upload.drop_occupied')]]));

const reading = read => [
  figures([
    [t('list'), number(read.shelters.length), read.format],
    [t('capacity'), number(read.shelters.reduce((sum, shelter) => sum + shelter.capacity, 0))],
    [t('concern.no_capacity'), number(read.shelters.filter(shelter => shelter.capacity == null).length)],
    [t('upload.no_position'), number(read.shelters.filter(shelter => shelter.lat == null).length)],
  ]),
  h('p', h('strong', t('upload.columns')), ' ', Object.entries(read.columns).map(([name, header]) => t('upload.column', fieldName(name), header)).join(t('comma'))),
  warningList(read.warnings),
  h('div.tall', table(t('upload.how_read'), [
    { title: t('field.name'), cell: shelter => shelter.name },
    { title: t('field.id'), cell: shelter => shelter.id },
    { title: t('field.capacity'), numeric: true, cell: shelter => number(shelter.capacity) },
    { title: t('field.position'), numeric: true, wide: true, cell: shelter => shelter.lat == null ? '–' : `${shelter.lat.toFixed(5)}, ${shelter.lon.toFixed(5)}` },
  ], read.shelters.slice(0, mostRowsShown))),
  read.shelters.length > mostRowsShown && h('p.hint', t('list.showing', mostRowsShown, read.shelters.length)),
  city.byNumber.size > 0 && changes(read),
];

export function shelterUpload() {
  const result = h('div');
  const overrides = h('details', h('summary', t('upload.overrule')), h('p.hint', t('upload.overrule_hint')), h('div.fields',
    choosable.map(name => field(name, t('upload.header_of', fieldName(name)))),
    field('sheet', t('upload.sheet')),
    numberField('seats', t('upload.default_capacity'), { required: false })));
  const beside = city.byNumber.size > 0 && h('a', { href: '/api/files/shelters.csv', download: true }, t('upload.download'));
  return [form([fileField('shelters'), overrides], t('upload.read'), async values => {
    result.replaceChildren();
    const options = [['sheet', values.sheet], ['default_capacity', values.seats], ...choosable.map(name => ['column', values[name] && `${name}=${values[name]}`])];
    const read = await upload('shelters', values.file, true, options).catch(refusal => {
      overrides.open ||= /--column|--sheet/.test(refusal.message);
      throw refusal;
    });
    const load = ({ drop }) => upload('shelters', values.file, false, [...options, ['drop_occupied', drop?.[0]]]);
    offer(result, reading(read), t('upload.use_list'), load, occupied(read));
  }, { kind: 'secondary', beside }), result];
}
