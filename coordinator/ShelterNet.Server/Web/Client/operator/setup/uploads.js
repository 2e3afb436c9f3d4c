// Uploads other than the shelter list, and the parts that all uploads share.
import { api } from '../../lib/api.js';
import { h } from '../../lib/dom.js';
import { button, field, form } from '../../lib/forms.js';
import { language, t } from '../../lib/text.js';
import { change } from '../city.js';

const mostBytes = 200 * 2 ** 20;

export const fileField = kind => field('file', t(`setup.${kind}.file`), { type: 'file', required: true });

/** `options` are the query's [name, value] pairs. With `preview`, nothing is changed. */
export function upload(kind, file, preview, options = []) {
  if (file.size > mostBytes) throw new Error(t('upload.too_large'));
  const query = new URLSearchParams([['name', file.name], ['preview', preview], ...options.filter(([, value]) => value != null)]);
  return (preview ? api : change)('POST', `/files/${kind}?${query}`, file);
}

export const warningList = warnings => warnings.length > 0 && h('div.notice.warn', h('strong', t('upload.warnings', warnings.length)),
  h('ul', warnings.map(warning => h('li', warning.row != null && t('upload.row', String(warning.row)), language === 'ja' ? warning.message_ja : warning.message))));

export const someNames = shelters => shelters.slice(0, 10).map(shelter => shelter.name).join(t('comma')) + (shelters.length > 10 ? t('upload.and_more', shelters.length - 10) : '');

/** Shows how a file was read in `region`, and loads it only once the operator agrees. */
export function offer(region, content, label, load, questions = null) {
  const done = async answers => {
    await load(answers);
    region.replaceChildren(h('p.notice', { role: 'status' }, t('upload.done')));
  };
  const card = h('div.card', { tabindex: -1 }, h('h3', t('upload.how_read')), content,
    form(questions, label, done, { beside: button(t('cancel'), () => region.replaceChildren()) }));
  region.replaceChildren(card);
  card.focus();
}

export function streetUpload() {
  const result = h('div');
  return [form(fileField('streets'), t('upload.read'), async ({ file }) => {
    result.replaceChildren();
    const read = await upload('streets', file, true);
    offer(result, [
      h('p', t('upload.streets', read.streets, read.shelters - read.off_map.length, read.shelters)),
      read.off_map.length > 0 && h('p.notice.warn', t('upload.off_map', someNames(read.off_map))),
      read.cut_off.length > 0 && h('p.notice.warn', t('upload.cut_off', someNames(read.cut_off))),
      h('p', t('upload.map_extras', read.named, read.bridges, read.underpasses, read.landmarks)),
      warningList(read.warnings),
    ], t('upload.use_streets'), () => upload('streets', file, false));
  }, { kind: 'secondary' }), result];
}

export function plainUpload(kind) {
  const result = h('div');
  return [form(fileField(kind), t('upload.load'), async ({ file }) => {
    result.replaceChildren();
    const { warnings } = await upload(kind, file, false);
    result.append(h('div', h('p.notice', t('upload.done')), warningList(warnings)));
  }, { kind: 'secondary' }), result];
}
