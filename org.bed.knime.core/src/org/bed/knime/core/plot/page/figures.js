// Lays out the panels of each figure, and makes each an ECharts chart that zooms. Sizes are pixels.

const GAP = 14;
const HEADING = 24;
const LABELLED_AXIS = 50;
const BAR = 16;
const TALLEST = 560;

function drawFigures() {
  for (const element of document.querySelectorAll('.panels')) {
    const panels = [...element.querySelectorAll('.panel')].map(readPanel);
    drawLegend(element.nextElementSibling);
    let width = 0;
    const fit = () => {
      if (element.clientWidth > 0 && element.clientWidth !== width) {
        width = element.clientWidth;
        layOut(element, panels);
      }
    };
    fit();
    // Not within the observer's call, which must leave the element's height alone.
    new ResizeObserver(() => setTimeout(fit)).observe(element);
  }
}

function readPanel(element) {
  const layers = [...element.querySelectorAll('.layer')].map(readLayer);
  const panel = {
    element,
    layers,
    row: Number(element.dataset.row),
    column: Number(element.dataset.column),
    aspect: Number(element.dataset.aspect),
    title: element.dataset.title,
    across: new Scale(element.querySelector('.across')),
    up: new Scale(element.querySelector('.up')),
    keyed: layers.find(layer => layer.amounts?.label),
  };
  element.setAttribute('role', 'img');
  element.setAttribute('aria-label', `${panel.title} ${panel.up.label} against ${panel.across.label}`.trim());
  element.replaceChildren();
  panel.chart = echarts.init(element, null, { width: 1, height: 1 });
  attachReadout(panel);
  panel.chart.on('datazoom', () => {
    const [across, up] = panel.chart.getOption().dataZoom.map(zoom => zoom.endValue - zoom.startValue);
    panel.chart.setOption({ xAxis: [panel.across.division(across)], yAxis: [panel.up.division(up)] });
  });
  element.addEventListener('dblclick', () => panel.chart.dispatchAction({ type: 'dataZoom', start: 0, end: 100 }));
  // Without Ctrl, the wheel is left to scroll the page.
  element.addEventListener('wheel', event => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
  return panel;
}

// Gives all frames one size, and each row and column the margins of its neediest panel.
function layOut(element, panels) {
  const margins = (index, need) =>
    panels.reduce((most, panel) => Object.assign(most, { [panel[index]]: Math.max(most[panel[index]] ?? 0, need(panel)) }), []);
  const sum = (values, count) => values.slice(0, count).reduce((a, b) => a + b, 0);
  const overhang = ({ across }) => (across.bare || across.words.length ? GAP / 2 : across.tickWidth() / 2);
  const before = margins('column', panel => Math.max(overhang(panel), panel.up.bare ? 0 : panel.up.tickWidth() + 30));
  const after = margins('column', panel =>
    Math.max(overhang(panel), panel.keyed ? GAP + BAR + panel.keyed.amounts.tickWidth() + 36 : 0));
  const above = margins('row', panel => GAP + (panel.title ? HEADING : 0));
  const below = margins('row', panel => (panel.across.bare ? GAP / 2 : LABELLED_AXIS));
  const [columns, rows] = [before.length, above.length];
  const width = Math.max(40, Math.floor((element.clientWidth - sum(before) - sum(after)) / columns));
  let height = Math.min(width, rows > 1 ? 220 : columns > 1 ? 320 : 400);
  if (element.dataset.square === 'true') {
    height = width;
  } else if (panels.length === 1 && panels[0].aspect) {
    height = Math.min(TALLEST, width / panels[0].aspect);
  } else if (panels.length === 1) {
    height = Number(panels[0].element.dataset.listHeight) || height;
  }
  element.style.height = `${sum(above) + sum(below) + rows * height}px`;
  for (const panel of panels) {
    const { row, column, aspect } = panel;
    const frame = {
      left: before[column],
      top: above[row],
      width: aspect ? Math.min(width, height * aspect) : width,
      height: aspect ? Math.min(height, width / aspect) : height,
    };
    const size = { width: frame.left + frame.width + after[column], height: frame.top + frame.height + below[row] };
    Object.assign(panel.element.style, {
      left: `${sum(before, column) + sum(after, column) + column * width + (width - frame.width) / 2}px`,
      top: `${sum(above, row) + sum(below, row) + row * height}px`,
    });
    panel.chart.resize(size);
    drawPanel(panel, frame);
  }
}

function drawPanel(panel, frame) {
  const { chart, across, up, keyed } = panel;
  const option = {
    animation: false,
    useUTC: true,
    textStyle: { fontFamily: 'sans-serif' },
    title: {
      text: panel.title,
      left: frame.left - 5,
      top: frame.top - HEADING - 2,
      textStyle: { color: '#1b2430', fontSize: 14, width: frame.width + GAP, overflow: 'truncate' },
    },
    grid: [{ ...frame, show: true, borderColor: '#9aa3ad' }],
    xAxis: [across.option(frame.width, false, 30)],
    yAxis: [up.option(frame.height, true, frame.left - 22)],
    series: panel.layers.map(layer => seriesOf(layer, across, up)),
    dataZoom: ['xAxisIndex', 'yAxisIndex'].map(axis => ({
      type: 'inside', [axis]: 0, filterMode: 'none', moveOnMouseMove: 'shift', minSpan: 0.1,
    })),
    // The tool that zooms to a dragged box is always on, so its buttons are not shown.
    toolbox: { itemSize: 0, showTitle: false, feature: { dataZoom: { xAxisIndex: 0, yAxisIndex: 0, filterMode: 'none' } } },
  };
  if (keyed) {
    addColorBar(option, keyed, { ...frame, left: frame.left + frame.width + GAP, width: BAR });
  }
  if (panel.layers.some(layer => layer.kind === 'heat')) {
    option.xAxis[0].splitLine.show = option.yAxis[0].splitLine.show = false;
  }
  chart.setOption(option, true);
  chart.dispatchAction({ type: 'takeGlobalCursor', key: 'dataZoomSelect', dataZoomSelectActive: true });
}

function addColorBar(option, heat, frame) {
  const colorStops = heat.palette.flatMap((color, band, all) =>
    [band, band + 1].map(edge => ({ offset: edge / all.length, color })));
  const backgroundColor = { type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops };
  const axis = heat.amounts.option(frame.height, true, heat.amounts.tickWidth() + 8);
  option.grid.push({ ...frame, show: true, borderColor: '#9aa3ad', backgroundColor });
  option.xAxis.push({ gridIndex: 1, show: false });
  option.yAxis.push({ ...axis, gridIndex: 1, position: 'right', splitLine: { show: false } });
}

function drawLegend(list) {
  const svg = (tag, attributes) => {
    const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  };
  for (const item of list.children) {
    const { color, edge, opacity, pen, marker } = item.dataset;
    const sample = pen
      ? { d: 'M-12 0H12', stroke: color, 'stroke-width': PENS[pen], 'stroke-dasharray': pen === 'dashed' ? '8 5' : 'none' }
      : { d: marker ? MARKERS[marker][0] : 'M-11-7H11V7H-11z', fill: color, stroke: edge, opacity };
    item.prepend(svg('svg', { viewBox: '-13 -10 26 20' }));
    item.firstChild.append(svg('path', sample));
  }
  const textContent = 'Drag to zoom, double-click to go back';
  list.append(Object.assign(document.createElement('li'), { className: 'hint', textContent }));
}
