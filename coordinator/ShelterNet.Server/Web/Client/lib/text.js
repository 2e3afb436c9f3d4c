// Translations. In text/*.json each key has its English, then its Japanese.
import { h } from './dom.js';

const asked = new URLSearchParams(location.search).get('lang') ?? localStorage.getItem('language') ?? navigator.language;
export const language = asked.startsWith('ja') ? 'ja' : 'en';
document.documentElement.lang = language;

const words = {};
const numbers = new Intl.NumberFormat(language, { maximumFractionDigits: 1 });

export async function loadText(...files) {
  const load = async file => (await fetch(`/assets/text/${file}.json`)).json();
  Object.assign(words, ...await Promise.all(['public', 'common', ...files].map(load)));
}

export const hasText = key => key in words;

/** {0} is the first value; {0|person|people} is that value with the word that suits it. */
export function say(inLanguage, key, ...values) {
  if (!hasText(key)) console.error(`No text for ${key}`);
  return (words[key]?.[inLanguage === 'ja' ? 1 : 0] ?? key).replace(/\{(\d)(?:\|(.*?)\|(.*?))?\}/g, (_, index, one, many) => {
    const value = values[index] ?? '–';
    return (typeof value === 'number' ? numbers.format(value) : value) + (one ? ` ${value === 1 ? one : many}` : '');
  });
}

export const t = (key, ...values) => say(language, key, ...values);

export const number = value => value == null ? '–' : numbers.format(value);

export const ago = seconds => seconds == null ? t('ago.never')
  : seconds < 60 ? t('ago.seconds', seconds)
  : seconds < 3600 ? t('ago.minutes', Math.floor(seconds / 60))
  : seconds < 48 * 3600 ? t('ago.hours', Math.floor(seconds / 3600))
  : t('ago.days', Math.floor(seconds / 86400));

const formatter = options => {
  const format = new Intl.DateTimeFormat(language === 'ja' ? 'ja-JP' : 'en-GB', options);
  return time => format.format(new Date(time));
};
export const clock = formatter({ timeStyle: 'short' });
export const clockWithSeconds = formatter({ timeStyle: 'medium' });
export const day = formatter({ year: 'numeric', month: 'short', day: 'numeric' });
export const shortDay = formatter({ month: 'short', day: 'numeric' });
export const dayAndClock = time => `${day(time)} ${clock(time)}`;

export const distance = metres => metres < 995 ? `${Math.max(10, Math.round(metres / 10) * 10)} m` : `${number(metres / 1000)} km`;

export function languageSwitch() {
  const other = language === 'ja' ? 'en' : 'ja';
  const onclick = () => {
    localStorage.setItem('language', other);
    const url = new URL(location);
    url.searchParams.delete('lang');
    history.replaceState(null, '', url);
    location.reload();
  };
  return h('button.link', { type: 'button', lang: other, onclick }, t('public.other_language'));
}
