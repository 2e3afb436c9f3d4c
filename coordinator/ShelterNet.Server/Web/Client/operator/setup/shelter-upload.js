// The city's list: how it was read, and what loading it would change.
import { h } from '../../lib/dom.js';
import { button, choices, field, form, numberField } from '../../lib/forms.js';
import { figures, table } from '../../lib/table.js';
import { hasText, number, t } from '../../lib/text.js';
import { city } from '../city.js';
import { unusualTags } from '../designation.js';
import { encodingField } from './layer-uploads.js';
import { designationCounts, hazardColumns } from './list-reading.js';
import { fileField, offer, someNames, upload, warningList } from './uploads.js';

const mostRowsShown = 500;
const hazardFields = ['flood', 'inland_flood', 'landslide', 'storm_surge', 'earthquake', 'tsunami', 'fire', 'volcano'];
const choosable = ['id', 'name', 'lat', 'lon', 'capacity', 'floor_area', 'designation', ...hazardFields];
const guidelineSquareMetres = 3.5;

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

function areaOffer({ shelters }, accept) {
  const count = shelters.filter(shelter => shelter.capacity == null && shelter.floor_area != null).length;
  return count > 0 && h('div.notice', h('p', t('upload.area_offer', count)), button(t('upload.use_guideline'), accept));
}

const reading = (read, useGuideline) => [
  figures([
    [t('list'), number(read.shelters.length), read.format],
    [t('capacity'), number(read.shelters.reduce((sum, shelter) => sum + shelter.capacity, 0))],
    [t('concern.no_capacity'), number(read.shelters.filter(shelter => shelter.capacity == null).length)],
    [t('upload.no_position'), number(read.shelters.filter(shelter => shelter.lat == null).length)],
  ]),
  areaOffer(read, useGuideline),
  designationCounts(read.shelters),
  h('p', h('strong', t('upload.columns')), ' ', Object.entries(read.columns)
    .filter(([name]) => !hazardFields.includes(name))
    .map(([name, header]) => t('upload.column', fieldName(name), header)).join(t('comma'))),
  hazardColumns(read.hazard_columns),
  warningList(read.warnings),
  h('div.tall', table(t('upload.how_read'), [
    { title: t('field.name'), cell: shelter => [shelter.name, unusualTags(shelter)] },
    { title: t('field.id'), cell: shelter => shelter.id },
    { title: t('field.capacity'), numeric: true, cell: shelter => number(shelter.capacity) },
    { title: t('field.position'), numeric: true, wide: true, cell: shelter => shelter.lat == null ? '–' : `${shelter.lat.toFixed(5)}, ${shelter.lon.toFixed(5)}` },
  ], read.shelters.slice(0, mostRowsShown))),
  read.shelters.length > mostRowsShown && h('p.hint', t('list.showing', mostRowsShown, read.shelters.length)),
  city.byNumber.size > 0 && changes(read),
];

export function shelterUpload() {
  const result = h('div');

  // The area is remembered, since next year's list will lack capacities too.
  const area = numberField('area', t('upload.area_per_person'),
    { required: false, decimal: true, min: 0.5, max: 100, value: localStorage.getItem('area-per-person') });
  const overrides = h('details', h('summary', t('upload.overrule')), h('p.hint', t('upload.overrule_hint')), h('div.fields',
    choosable.map(name => field(name, t('upload.header_of', fieldName(name)))),
    field('sheet', t('upload.sheet')),
    encodingField(),
    area,
    numberField('seats', t('upload.default_capacity'), { required: false })));
  const beside = city.byNumber.size > 0 && h('a', { href: '/api/files/shelters.csv', download: true }, t('upload.download'));
  const chooser = form([fileField('shelters'), overrides], t('upload.read'), async values => {
    result.replaceChildren();
    const options = [
      ['sheet', values.sheet],
      ['default_capacity', values.seats],
      ['area_per_person', values.area],
      ['encoding', values.encoding],
      ...choosable.map(name => ['column', values[name] && `${name}=${values[name]}`]),
    ];
    const read = await upload('shelters', values.file, true, options).catch(refusal => {
      overrides.open ||= /--column|--sheet|--encoding/.test(refusal.message);
      throw refusal;
    });
    const load = async ({ drop }) => {
      await upload('shelters', values.file, false, [...options, ['drop_occupied', drop?.[0]]]);
      localStorage.setItem('area-per-person', values.area ?? '');
    };
    offer(result, reading(read, useGuideline), t('upload.use_list'), load, occupied(read));
  }, { kind: 'secondary', beside });

  function useGuideline() {
    area.querySelector('input').value = guidelineSquareMetres;
    chooser.requestSubmit();
  }

  return [chooser, result];
}
