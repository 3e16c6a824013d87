// Says what lies under the pointer: the nearest marker, or else every curve, band and colour there.
// The text is only ever set as text.

// In pixels: a marker's radius, and a little for an unsteady hand.
const REACH = 12;
// Scale.java cuts positions off here, so one that lies this far out stands for no value.
const FARTHEST = 50;

function readout(panel, pointer) {
  const { chart, across, up, layers } = panel;
  const place = pixel => {
    const [x, y] = chart.convertFromPixel('grid', pixel);
    return [across.position(x), up.position(y)];
  };
  const [x, y] = place(pointer);
  const [farX, farY] = place([pointer[0] + REACH, pointer[1] - REACH]);
  const say = (scale, position) =>
    (Math.abs(position) < FARTHEST ? scale.text(scale.coordinate(position)) : 'off the scale');
  const named = (scale, position) => (scale.label ? `${scale.label}: ${say(scale, position)}` : '');

  let nearest = { distance: 1 };
  for (const layer of layers.filter(each => each.marker)) {
    layer.x.forEach((_, at) => {
      const distance = Math.hypot((layer.x[at] - x) / (farX - x), (layer.y[at] - y) / (farY - y));
      nearest = distance <= nearest.distance ? { distance, layer, at } : nearest;
    });
  }
  if (nearest.layer) {
    const { layer, at } = nearest;
    const marked = (scale, position) => {
      const between = scale.words.length && Math.abs((scale.coordinate(position) + 0.5) % 1 - 0.5) > 1e-3;
      return named(scale, position) + (between ? ' or near it' : '');
    };
    return [`${layer.label} ${layer.texts[at] ?? ''}`.trim(), marked(across, layer.x[at]), marked(up, layer.y[at])];
  }

  const heat = layers.find(layer => layer.kind === 'heat');
  if (heat) {
    const inside = (points, at) => at >= covered(points)[0] && at <= covered(points)[1];
    const share = heatAt(heat, locate(heat.x, x), locate(heat.y, y));
    const known = inside(heat.x, x) && inside(heat.y, y) && Number.isFinite(share);
    return [named(across, x), named(up, y), known ? named(heat.amounts, share) : ''];
  }

  const discrete = across.notation === 'whole' || across.notation === 'words';
  const at = discrete ? across.position(Math.round(across.coordinate(x))) : x;
  const lines = new Map();
  for (const layer of layers.filter(each => !each.marker)) {
    const values =
      layer.kind === 'rule'
        ? layer.y
        : (layer.kind === 'band' ? [layer.lower, layer.upper] : [layer.y]).map(ys => along(layer.x, ys, at));
    const name = layer.label || up.label;
    if (name && values.length && values.every(Number.isFinite)) {
      const text = values.map(value => say(up, value)).join(' to ');
      // Of several curves with one name, the one nearest to the pointer speaks.
      const distance = Math.abs(values[0] - y);
      if (!(lines.get(name)?.distance < distance)) {
        lines.set(name, { distance, text: `${name}: ${text}` });
      }
    }
  }
  return [named(across, at), ...(lines.size ? [...lines.values()].map(line => line.text) : [named(up, y)])];
}

// The height of a curve at a position, allowing for the rounding of positions; NaN beside it.
function along(xs, ys, position) {
  const at = xs.findIndex((x, index) => (x - position) * (xs[index + 1] - position) < 0);
  return at < 0
    ? ys[xs.findIndex(x => Math.abs(x - position) < 1e-6)] ?? NaN
    : ys[at] + ((position - xs[at]) / (xs[at + 1] - xs[at])) * (ys[at + 1] - ys[at]);
}

function attachReadout(panel) {
  const box = Object.assign(document.createElement('div'), { className: 'readout', hidden: true });
  panel.element.after(box);
  panel.element.addEventListener('mouseleave', () => (box.hidden = true));
  panel.element.addEventListener('mousemove', event => {
    const corner = panel.element.getBoundingClientRect();
    const pointer = [event.clientX - corner.left, event.clientY - corner.top];
    box.hidden = event.buttons > 0 || !panel.chart.containPixel({ gridIndex: 0 }, pointer);
    if (!box.hidden) {
      box.textContent = readout(panel, pointer).filter(line => line).join('\n');
      const beside = (at, size, room) => (at + 16 + size < room ? at + 16 : Math.max(0, at - 16 - size)) + 'px';
      box.style.left = beside(event.clientX, box.offsetWidth, document.documentElement.clientWidth);
      box.style.top = beside(event.clientY, box.offsetHeight, window.innerHeight);
    }
  });
}
