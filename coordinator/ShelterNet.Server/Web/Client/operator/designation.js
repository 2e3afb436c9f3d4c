import { h } from '../lib/dom.js';
import { t } from '../lib/text.js';

/**
 * A tag for each of 指定避難所, 指定緊急避難場所 and 福祉避難所 that a place is.
 * @param {{ designation: string[] }} shelter
 */
export const designationTags = ({ designation }) =>
  designation.map(name => [' ', h(`span.tag.${name}-tag`, t(`designation.${name}`))]);

/**
 * The same, for a long list: only where a place is not an ordinary shelter.
 * @param {{ designation: string[] }} shelter
 */
export function unusualTags({ designation }) {
  if (designation.includes('welfare')) return designationTags({ designation: ['welfare'] });
  return designation.includes('shelter') ? [] : designationTags({ designation });
}
