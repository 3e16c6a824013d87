// Does with a report what a reader would, and logs what there is to see as "name=value" lines.
addEventListener('load', async () => {
  const say = (name, value) => console.log(`${name}=${String(value).replaceAll('\n', ' / ')}`);
  const pause = () => new Promise(resume => setTimeout(resume, 400));
  const panels = [...document.querySelectorAll('.panel')];
  const mouse = (panel, type, coordinates) => {
    const corner = panel.getBoundingClientRect();
    const [x, y] = echarts.getInstanceByDom(panel).convertToPixel('grid', coordinates);
    const where = { clientX: corner.left + x + 0.5, clientY: corner.top + y + 0.5, bubbles: true };
    panel.querySelector('canvas').dispatchEvent(new MouseEvent(type, where));
  };
  const readout = (panel, coordinates) => {
    mouse(panel, 'mousemove', coordinates);
    return panel.nextElementSibling.textContent;
  };
  const inView = panel => {
    const zoom = echarts.getInstanceByDom(panel).getOption().dataZoom[0];
    return [zoom.startValue, zoom.endValue].map(end => end.toFixed(1));
  };
  const isInked = panel => {
    const canvas = panel.querySelector('canvas');
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    // Axes and text are grey, so a colour comes from the data.
    return data.some((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 60);
  };
  await pause();
  say('drawn', `${panels.filter(isInked).length} of ${panels.length}`);
  say('heading', document.querySelector('figure h3').textContent);
  const [curve, map, words, dates] = panels;
  say('marker', readout(curve, [2, 4]));
  say('curve', readout(curve, [3.5, 1]));
  say('map', readout(map, [1, 2]));
  say('words', readout(words, [1, 2]));
  say('dates', readout(dates, [Date.UTC(2024, 2, 11), -3]));
  mouse(curve, 'mousedown', [1, 5]);
  mouse(curve, 'mousemove', [3, 1]);
  mouse(curve, 'mouseup', [3, 1]);
  await pause();
  say('zoomed', inView(curve));
  curve.dispatchEvent(new MouseEvent('dblclick'));
  say('back', inView(curve));
  say('requests', performance.getEntriesByType('resource').length);
});
