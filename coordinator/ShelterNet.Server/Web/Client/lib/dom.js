// Builds and updates the page. Strings only ever become text nodes, so a user's text can never become markup.

function fill(element, properties, children) {
  for (const [name, value] of Object.entries(properties ?? {})) {
    if (name.startsWith('on')) {
      element[name] = value;
      element.handlers = { ...element.handlers, [name]: value };
    } else if (value !== false && value != null) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  element.append(...nodes(children));
  return element;
}

const nodes = children => children.flat(Infinity).filter(child => child !== false && child != null && child !== '')
  .map(child => child instanceof Node ? child : new Text(child));

/** h('a.button', { href }, 'Text'): a tag with its classes, then attributes and handlers if any, then children. */
export function h(tag, ...rest) {
  const [name, ...classes] = tag.split('.');
  const properties = rest[0]?.constructor === Object ? rest.shift() : {};
  const element = fill(document.createElement(name), properties, rest);
  if (classes.length) element.classList.add(...classes);
  return element;
}

export const svg = (name, properties, ...children) => fill(document.createElementNS('http://www.w3.org/2000/svg', name), properties, children);

/** Makes a region show these children, changing only what differs, so that focus, selection and scrolling survive a refresh. */
export function render(region, ...children) {
  const focused = document.activeElement;
  patchChildren(region, nodes(children));
  if (focused?.isConnected && focused !== document.activeElement) focused.focus({ preventScroll: true });
}

const keyOf = node => node.dataset?.key;

function patchChildren(parent, wanted) {
  const keyed = new Map([...parent.children].filter(keyOf).map(child => [keyOf(child), child]));
  const unkeyed = [...parent.childNodes].filter(child => !keyOf(child));
  const kept = wanted.map(fresh => {
    const old = keyOf(fresh) ? keyed.get(keyOf(fresh)) : unkeyed.shift();
    return old?.nodeName === fresh.nodeName ? patch(old, fresh) : fresh;
  });
  const keep = new Set(kept);
  [...parent.childNodes].filter(child => !keep.has(child)).forEach(child => child.remove());
  let next = parent.firstChild;
  for (const node of kept) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

function patch(old, fresh) {
  if (old instanceof Text) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return old;
  }
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== 'open') old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  for (const name of Object.keys({ ...old.handlers, ...fresh.handlers })) old[name] = fresh[name];
  old.handlers = fresh.handlers;
  patchChildren(old, [...fresh.childNodes]);
  return old;
}

export function download(name, bytes) {
  const url = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  h('a', { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
