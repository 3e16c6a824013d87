// An axis of a figure. A position runs from 0 to 1 along it. ECharts is given coordinates: the
// values in a unit near the axis's width, a power of ten, since it cannot divide a very short axis.
class Scale {
  constructor(element) {
    const data = element.dataset;
    this.label = data.label;
    this.notation = data.notation;
    this.bare = data.bare === 'true';
    this.words = [...element.children].map(word => word.textContent);
    this.unit = 1;
    let ends = [Number(data.lower), Number(data.upper)];
    if (this.notation === 'dates') {
      ends = ends.map(end => Number(data.origin) + end * Number(data.unit));
    } else if (this.notation === 'logarithmic' && ends[1] - ends[0] < 1e-6) {
      // So short a stretch of a logarithmic axis is straight.
      ends = ends.map(end => 10 ** end);
      this.notation = 'linear';
    }
    if (this.notation === 'linear') {
      this.unit = Number('1e' + Math.floor(Math.log10(ends[1] - ends[0])));
    }
    [this.min, this.max] = ends.map(end => end / this.unit);
  }

  coordinate(position) {
    return this.min + position * (this.max - this.min);
  }

  position(coordinate) {
    return (coordinate - this.min) / (this.max - this.min);
  }

  // A coordinate as the user would write it, down to the given share of the axis's width.
  text(coordinate, share = 1e-4) {
    const finest = share * (this.max - this.min);
    switch (this.notation) {
      case 'words':
        return this.words[Math.round(coordinate)] ?? '';
      case 'dates': {
        const moment = new Date(1000 * Math.round(coordinate / 1000)).toISOString();
        return moment.slice(0, finest < 6e3 ? 19 : 16).replace('T', ' ').replace(/ 00:00$/, '');
      }
      case 'logarithmic':
        return spell(10 ** coordinate, Math.max(2, 0.5 - Math.log10(finest)));
      default:
        return Math.abs(coordinate) < finest / 2
          ? '0'
          : spell(coordinate * this.unit, Math.log10(Math.abs(coordinate) / finest) + 0.5);
    }
  }

  tick(coordinate) {
    return this.text(coordinate, this.notation === 'logarithmic' ? 1e-2 : 1e-6);
  }

  // The room in pixels for the widest tick label.
  tickWidth() {
    const step = this.stepFor(this.max - this.min, 8);
    const near = [this.min, this.max - step].flatMap(end =>
      [0, 1].map(more => this.tick((Math.ceil(end / step) + more) * step)));
    const texts = { words: this.words, dates: ['Mmm 2000'] }[this.notation] ?? near;
    const widths = texts.map(text => echarts.format.getTextRect(text, '13px sans-serif').width);
    return Math.min(150, widths.reduce((a, b) => Math.max(a, b), 24) + 8);
  }

  // The least of 1, 2 and 5 times a power of ten that leaves at most so many gaps.
  stepFor(width, most) {
    const whole = this.notation === 'logarithmic' ? width >= 2 : this.notation !== 'linear';
    const least = Math.max(width / most, whole ? 1 : 0);
    const power = Number('1e' + Math.floor(Math.log10(least)));
    return power * [1, 2, 5, 10].find(factor => factor * power >= least);
  }

  // The part of the ECharts axis that changes on zooming. Left to itself, ECharts takes steps of 3.
  division(width) {
    this.step = this.notation === 'words' ? Math.ceil(width / this.gaps) : this.stepFor(width, this.gaps);
    return this.notation === 'dates' ? {} : { minInterval: this.step, maxInterval: this.step };
  }

  // The ECharts axis, for a length in pixels.
  option(length, upright, gap) {
    const widest = this.tickWidth();
    const words = this.notation === 'words';
    this.gaps = words
      ? length / (upright ? 16 : 36)
      // With fewer than five gaps, rounding the step up could leave a single tick.
      : Math.max(5, Math.min(9, length / (upright ? 30 : widest + 10)));
    const option = {
      type: 'value',
      min: this.min,
      max: this.max,
      ...this.division(this.max - this.min),
      name: this.bare ? '' : this.label,
      nameLocation: 'middle',
      nameGap: gap,
      nameTextStyle: { color: '#1b2430', fontSize: 14 },
      nameTruncate: { maxWidth: length + 24 },
      axisLine: { show: false, onZero: false },
      axisTick: { show: false },
      splitLine: { show: !this.bare, lineStyle: { color: '#1b243018' } },
      axisLabel: {
        show: !this.bare,
        color: '#4d5866',
        fontSize: 13,
        hideOverlap: true,
        // ECharts labels an axis's ends as well, which are seldom round.
        formatter: at => (this.isRound(at) ? this.tick(Math.round(at / this.step) * this.step) : ''),
      },
    };
    if (words) {
      const width = upright ? widest : (this.step * length) / this.words.length - 6;
      Object.assign(option.axisLabel, { width, overflow: 'truncate', ellipsis: '\u2026' });
    } else if (this.notation === 'dates') {
      Object.assign(option, { type: 'time', splitNumber: Math.round(0.7 * this.gaps) });
      option.axisLabel.formatter = { year: '{yyyy}', month: '{MMM} {yyyy}', day: '{d} {MMM}' };
    }
    return option;
  }

  isRound(coordinate) {
    const steps = coordinate / this.step;
    return Math.abs(steps - Math.round(steps)) < 1e-3;
  }
}

function spell(value, digits) {
  const rounded = Number(value.toPrecision(Math.max(1, Math.min(15, Math.round(digits)))));
  const size = Math.abs(rounded);
  const text = size >= 1e7 || size < 1e-4 ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replaceAll('-', '\u2212');
}
