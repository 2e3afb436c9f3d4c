// The optional background: the pale map of the Geospatial Information Authority of Japan. It is the only thing that needs the internet.
const [leastZoom, mostZoom, mostKept] = [5, 18, 400];
const images = new Map();

function tile(path, loaded) {
  if (!images.has(path)) {
    if (images.size >= mostKept) images.delete(images.keys().next().value);
    images.set(path, Object.assign(new Image(), { onload: loaded, onerror: loaded, src: `https://cyberjapandata.gsi.go.jp/xyz/pale/${path}.png` }));
  }
  return images.get(path);
}

/** Returns false if every tile in view has failed to load. */
export function paintTiles(pen, viewport, loaded) {
  const { view, size } = viewport;
  const zoom = Math.min(mostZoom, Math.max(leastZoom, Math.round(Math.log2(view.scale / 256))));
  const across = 2 ** zoom;
  const [xs, ys] = [view.x, view.y].map((centre, axis) => [-1, 1].map(side => Math.floor((centre + side * size[axis] / 2 / view.scale) * across)));
  let hopeful = false;
  pen.globalAlpha = 0.6;
  for (let x = xs[0]; x <= xs[1]; x++) {
    for (let y = ys[0]; y <= ys[1]; y++) {
      const image = tile(`${zoom}/${x}/${y}`, loaded);
      hopeful ||= !image.complete || image.naturalWidth > 0;
      if (image.complete && image.naturalWidth) pen.drawImage(image, ...viewport.toScreen([x / across, y / across]), view.scale / across, view.scale / across);
    }
  }
  pen.globalAlpha = 1;
  return hopeful;
}
