// Hazard zones, closed streets and the population: what is loaded, and a preview of each file before it is used.
import { get } from '../../lib/api.js';
import { h, render } from '../../lib/dom.js';
import { ask, button, field, form, select } from '../../lib/forms.js';
import { figures, table } from '../../lib/table.js';
import { hasText, number, t } from '../../lib/text.js';
import { change, onCity } from '../city.js';
import { fileField, offer, someNames, upload, warningList } from './uploads.js';

/**
 * @typedef {{ name: string, zones: number, hazards: string[] }} ZoneFile
 * @typedef {{ hazard_zones: ZoneFile[], closures: number, population_areas: number, people: number }} Loaded
 * @typedef {{ hazards: string[], band: string, zones: number }} Band
 * @typedef {Record<string, any>} Values
 */

const hazards = ['flood', 'inland-flood', 'landslide', 'storm-surge', 'tsunami', 'earthquake', 'fire', 'volcano'];
const choosable = ['population', 'households', 'aged_65', 'code', 'lat', 'lon'];

/** @param {string[]} names */
export const hazardWords = names => names.map(name => t(`hazard.${name}`)).join(t('comma')) || t('layer.every_hazard');

/** @param {string} name */
const fieldName = name => hasText(`field.${name}`) ? t(`field.${name}`) : name;

export const encodingField = () => field('encoding', t('upload.encoding'));

/**
 * @param {string} kind
 * @param {unknown} fields Those beside the file's own.
 * @param {(values: Values) => unknown[][]} optionsOf
 * @param {(read: Values) => unknown} describe
 */
function layerUpload(kind, fields, optionsOf, describe) {
  const result = h('div');

  /** @param {Values} values */
  async function preview(values) {
    result.replaceChildren(h('p.hint', { role: 'status' }, t('upload.reading')));
    const options = [['encoding', values.encoding], ...optionsOf(values)];
    const read = await upload(kind, values.file, true, options).finally(() => result.replaceChildren());
    const load = () => upload(kind, values.file, false, options);
    offer(result, [describe(read), warningList(read.warnings)], t(`upload.use.${kind}`), load);
  }

  return [form([fileField(kind), fields], t('upload.read'), preview, { kind: 'secondary' }), result];
}

/**
 * @param {string} what
 * @param {string} path
 */
function loadedLine(what, path) {
  const label = t('layer.remove');
  const remove = () => ask(label, h('p', t('layer.remove.what', what)), label, () => change('DELETE', path), 'danger');
  return h('p', h('span.tag.done', t('layer.loaded')), ' ', h('span.typed', what), ' ', button(label, remove, 'link'));
}

const zonesUpload = () => layerUpload(
  'hazard-zones',
  select('hazard', t('upload.hazard'), ['', ...hazards].map(name => [name, hazardWords(name ? [name] : [])])),
  values => [['hazard', values.hazard]],
  read => [
    table(t('layer.hazard-zones'), [
      { title: t('start.hazards'), cell: (/** @type {Band} */ band) => hazardWords(band.hazards) },
      { title: t('layer.depth'), cell: (/** @type {Band} */ band) => t(`band.${band.band}`) },
      { title: t('layer.zones'), numeric: true, cell: (/** @type {Band} */ band) => number(band.zones) },
    ], read.bands, null),
    h('p', read.shelters_inside.length > 0
      ? t('upload.inside', read.shelters_inside.length, someNames(read.shelters_inside))
      : t('upload.none_inside')),
    read.replaces && h('p.notice.warn', t('upload.replaces_zones')),
  ]);

const closedUpload = () => layerUpload('closed', null, () => [], read => [
  h('p', t('upload.closed', read.closures, read.stretches, read.metres)),
  read.cut_off.length > 0 && h('p.notice.warn', t('upload.cut_off', someNames(read.cut_off))),
]);

const populationUpload = () => layerUpload(
  'population',
  h('details', h('summary', t('upload.overrule_population')), h('div.fields',
    choosable.map(name => field(name, t('upload.population_header', fieldName(name)))), encodingField())),
  values => choosable.map(name => ['column', values[name] && `${name}=${values[name]}`]),
  read => [
    figures([
      [t('field.population'), number(read.people), t('layer.areas', read.areas)],
      [t('field.households'), number(read.households)],
      [t('field.aged_65'), number(read.elderly)],
    ]),
    h('p', h('strong', t('upload.columns')), ' ', Object.entries(read.columns)
      .filter(([name]) => hasText(`field.${name}`))
      .map(([name, header]) => t('upload.column', fieldName(name), header)).join(t('comma'))),
  ]);

/**
 * The three sections of the Set-up page.
 * @param {AbortSignal} signal
 */
export function layerSteps(signal) {
  const [zones, closed, population] = [h('div'), h('div'), h('div')];
  /** @type {number | null} */
  let edition = null;

  /** @param {Loaded} loaded */
  function show({ hazard_zones: files, closures, population_areas: areas, people }) {
    render(zones, files.map(file => loadedLine(
      t('layer.zone_file', file.name, hazardWords(file.hazards), file.zones),
      `/files/hazard-zones?${new URLSearchParams({ name: file.name })}`)));
    render(closed, closures > 0 && loadedLine(t('layer.closures', closures), '/files/closed'));
    render(population, areas > 0 && loadedLine(t('people', people), '/files/population'));
  }

  onCity((/** @type {{ map_edition: number }} */ overview) => {
    if (edition === overview.map_edition) return;
    edition = overview.map_edition;

    // After a failure, the next refresh asks again.
    get('/layers').then(show, () => { edition = null; });
  }, signal);

  const steps = {
    'hazard-zones': [zones, zonesUpload()],
    closed: [closed, closedUpload()],
    population: [population, populationUpload()],
  };
  return Object.entries(steps).map(([name, content]) =>
    h('section.step', h('h2', t(`setup.${name}`)), h('p', t(`setup.${name}.lead`)), content));
}
