import { h } from '../../lib/dom.js';
import { table } from '../../lib/table.js';
import { clockWithSeconds, hasText, shortDay, t } from '../../lib/text.js';

const words = (key, otherwise, ...values) => hasText(key) ? t(key, ...values) : otherwise;

/** Who did what, and when. */
export const actionLog = (actions, withShelter = true) => !actions.length ? h('p.empty', t('log.empty')) : table(t('log'), [
  { title: t('log.when'), cell: entry => `${shortDay(entry.at)} ${clockWithSeconds(entry.at)}` },
  { title: t('log.who'), cell: entry => words(`who.${entry.who}`, entry.who) },
  { title: t('log.what'), cell: entry => [words(`did.${entry.action}`, entry.action), entry.detail && h('span.hint.typed', ` ${entry.detail}`)] },
  ...withShelter ? [{ title: t('column.name'), cell: entry => h('span.typed', entry.shelter_name) }] : [],
], actions);
