// Turns the layers of a panel into ECharts series.

// Outlines in pixels around the origin, and their widths.
const MARKERS = {
  speck: ['M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z', 4.5],
  dot: ['M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0z', 11],
  diamond: ['M0-7L7 0L0 7L-7 0z', 13],
  triangle: ['M0-8L8 6L-8 6z', 14],
  cross: ['M-4-7L0-3L4-7L7-4L3 0L7 4L4 7L0 3L-4 7L-7 4L-3 0L-7-4z', 13],
  star: ['M0-10L2.5-3.5L9.5-3L4 1.3L6 8L0 4.3L-6 8L-4 1.3L-9.5-3L-2.5-3.5z', 21],
};
const PENS = { solid: 2.4, thin: 1.3, dashed: 1.8 };

function readLayer(element) {
  const layer = { ...element.dataset };
  for (const name of ['x', 'y', 'lower', 'upper', 'values']) {
    const bytes = Uint8Array.from(atob(layer[name] ?? ''), byte => byte.charCodeAt(0));
    const view = new DataView(bytes.buffer);
    layer[name] = Array.from({ length: bytes.length / 4 }, (_, at) => view.getFloat32(4 * at));
  }
  if (layer.kind === 'heat') {
    layer.amounts = new Scale(element.firstElementChild);
    layer.palette = layer.palette.split(' ');
    layer.image = heatImage(layer);
  }
  layer.texts = [...element.querySelectorAll('span')].map(text => text.textContent);
  return layer;
}

function seriesOf(layer, across, up) {
  const point = (x, y) => [across.coordinate(x), up.coordinate(y)];
  if (layer.kind === 'band' || layer.kind === 'heat') {
    const shapes = layer.kind === 'band' ? bandShapes : heatShapes;
    const renderItem = (_, api) => ({
      type: 'group',
      children: shapes(layer, (x, y) => api.coord(point(x, y))),
    });
    return { type: 'custom', z: 1, clip: true, silent: true, data: [point(0.5, 0.5)], renderItem };
  }
  // The best place is often on a limit, and rounding must not put its marker out of the frame.
  const inward = at => (Math.abs(Math.abs(at - 0.5) - 0.5) < 1e-6 ? 0.5 + (at - 0.5) * (1 - 1e-5) : at);
  let data = layer.x.map((x, at) => point(inward(x), inward(layer.y[at])));
  if (layer.kind === 'rule') {
    data = [0, 1].map(end => point(layer.x[0] ?? end, layer.y[0] ?? end));
  }
  const style = { color: layer.color, opacity: Number(layer.opacity) };
  if (layer.pen) {
    const lineStyle = { ...style, width: PENS[layer.pen], type: layer.pen === 'dashed' ? [8, 5] : 'solid' };
    return { type: 'line', z: 3, silent: true, showSymbol: false, data, lineStyle };
  }
  const [outline, size] = MARKERS[layer.marker];
  return {
    type: 'scatter',
    z: layer.kind === 'badges' ? 5 : 3,
    silent: true,
    data,
    progressive: 0,
    symbol: 'path://' + outline,
    symbolSize: size,
    itemStyle: { ...style, borderColor: layer.edge, borderWidth: layer.marker === 'speck' ? 0 : 1.2 },
    label: {
      show: layer.kind === 'badges',
      formatter: item => layer.texts[item.dataIndex],
      position: 'top',
      padding: [3, 4, 1],
      color: '#1b2430',
      backgroundColor: layer.texts.some(text => text) ? '#fff' : undefined,
      borderRadius: 8,
      fontSize: 13,
    },
    labelLayout: { hideOverlap: true },
  };
}

// A polygon for each stretch without a gap. A lone place gets a bar.
function bandShapes(layer, pixel) {
  const stretches = [[]];
  layer.x.forEach((x, at) => {
    if (Number.isNaN(x + layer.lower[at] + layer.upper[at])) {
      stretches.push([]);
    } else {
      stretches.at(-1).push([pixel(x, layer.lower[at]), pixel(x, layer.upper[at])]);
    }
  });
  return stretches.filter(stretch => stretch.length).map(stretch => {
    const wide = stretch.length > 1 ? stretch : [-4, 4].map(by => stretch[0].map(([x, y]) => [x + by, y]));
    const points = [...wide.map(pair => pair[1]), ...wide.map(pair => pair[0]).reverse()];
    return { type: 'polygon', shape: { points }, style: { fill: layer.color, opacity: Number(layer.opacity) } };
  });
}

function heatShapes(layer, pixel) {
  const [xs, ys] = [covered(layer.x), covered(layer.y)];
  const [left, top] = pixel(xs[0], ys[1]);
  const [right, bottom] = pixel(xs[1], ys[0]);
  const style = { image: layer.image, x: left, y: top, width: right - left, height: bottom - top };
  return [{ type: 'image', style }];
}

// A heat map reaches half a step beyond its outer points, and one point fills the panel.
function covered(points) {
  const half = (points.at(-1) - points[0]) / (points.length - 1) / 2;
  return half > 0 ? [points[0] - half, points.at(-1) + half] : [0, 1];
}

// A position's place among ascending points, as a fractional index.
function locate(points, position) {
  const next = points.findIndex(point => point > position);
  if (next <= 0) {
    return next < 0 ? points.length - 1 : 0;
  }
  return next - 1 + (position - points[next - 1]) / (points[next] - points[next - 1]);
}

// Bilinear interpolation, or next to a gap the nearest value.
function heatAt(layer, column, row) {
  const mix = (at, value) => {
    const mixed = value(Math.floor(at)) + (at % 1) * (value(Math.ceil(at)) - value(Math.floor(at)));
    return Number.isFinite(mixed) ? mixed : value(Math.round(at));
  };
  return mix(column, x => mix(row, y => layer.values[y * layer.x.length + x]));
}

function heatImage(layer) {
  const places = points => {
    const [from, to] = covered(points);
    const size = layer.amounts.label ? 900 : 300;
    return Array.from({ length: size }, (_, at) => locate(points, from + ((at + 0.5) / size) * (to - from)));
  };
  const [columns, rows] = [places(layer.x), places(layer.y).reverse()];
  const canvas = Object.assign(document.createElement('canvas'), { width: columns.length, height: rows.length });
  const image = new ImageData(canvas.width, canvas.height);
  const pixels = new DataView(image.data.buffer);
  const [none, ...colors] = [layer.color, ...layer.palette].map(color => parseInt(color.slice(1) + 'ff', 16));
  rows.forEach((row, y) => columns.forEach((column, x) => {
    const band = Math.min(colors.length - 1, Math.max(0, Math.floor(heatAt(layer, column, row) * colors.length)));
    pixels.setUint32(4 * (y * columns.length + x), colors[band] ?? none);
  }));
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}
