"use strict";
// Draws each property's signals on a canvas. Times are in femtoseconds.

const data = JSON.parse(document.getElementById("data").textContent);
const ROW = 26, AXIS = 22, FOOT = 18, LOST = "?";
const UNITS = [["s", 1e15], ["ms", 1e12], ["us", 1e9], ["ns", 1e6], ["ps", 1e3], ["fs", 1]];

for (const lane of data.lanes) {
  let now = 0;
  lane.times = lane.gaps.map((gap) => (now += gap));
}

// `grain` is the smallest difference that has to show.
function formatTime(time, grain) {
  if (time === 0) return "0";
  const fits = ([, size]) => size <= time && size <= grain * 1000;
  const [unit, size] = UNITS.find(fits) ?? UNITS.at(-1);
  const digits = Math.max(0, Math.ceil(Math.log10(size / grain) - 1e-9));
  return `${Number((time / size).toFixed(digits))} ${unit}`;
}

// How many of the sorted `times` are at most `time`.
function countUpTo(times, time) {
  let [low, high] = [0, times.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

function append(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

class Chart {
  constructor(holder) {
    const { lanes, failures, cause } = data.charts[holder.dataset.chart];
    this.lanes = lanes.map((number) => data.lanes[number]);
    this.cause = cause;
    this.start = Math.min(...this.lanes.map((lane) => lane.times[0] ?? lane.end));
    this.end = Math.max(this.lanes[0].end, this.start + 1);
    this.failures = failures.filter(([from]) => from <= this.end);
    this.current = 0;
    this.cursor = cause ? cause[1] : null;

    const tools = append(holder, "div", { className: "tools" });
    const actions = [
      ["+", "Zoom in", () => this.zoom(0.5)],
      ["-", "Zoom out", () => this.zoom(2)],
      ["a", "All", () => this.show(this.start, this.end)],
    ];
    if (this.failures.length > 0) {
      actions.push(["p", "Previous failure", () => this.visit(this.current - 1)]);
      actions.push(["n", "Next failure", () => this.visit(this.current + 1)]);
    }
    for (const [, textContent, onclick] of actions) append(tools, "button", { textContent, onclick });
    this.range = append(tools, "span", { className: "range" });
    this.canvas = append(holder, "canvas", { tabIndex: 0 });
    this.canvas.style.height = `${AXIS + ROW * this.lanes.length + FOOT}px`;
    holder.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey) actions.find(([key]) => key === event.key)?.[2]();
    };
    this.listenToPointer();
    if (this.failures.length > 0) this.visit(0);
    else this.show(this.start, this.end);
    new ResizeObserver(() => this.draw()).observe(this.canvas);
  }

  listenToPointer() {
    const canvas = this.canvas;
    let grip = null;
    canvas.onpointerdown = (event) => {
      grip = this.timeAt(event.offsetX);
      canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointerup = canvas.onpointercancel = () => (grip = null);
    canvas.onpointermove = (event) => {
      const time = this.timeAt(event.offsetX);
      const shift = grip === null ? 0 : grip - time;
      this.cursor = Math.min(Math.max(time + shift, this.from), this.to);
      this.show(this.from + shift, this.to + shift);
    };
    canvas.onwheel = (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoom(event.deltaY > 0 ? 1.3 : 1 / 1.3, this.timeAt(event.offsetX));
    };
  }

  timeAt(x) {
    return this.from + ((x - this.left) / this.width) * (this.to - this.from);
  }

  x(time) {
    return this.left + ((time - this.from) / (this.to - this.from)) * this.width;
  }

  show(from, to) {
    // Beyond this, neighbouring pixels would be the same floating-point time.
    const narrowest = Math.max(10, this.end * 1e-12);
    const span = Math.min(Math.max(to - from, narrowest), this.end - this.start);
    this.from = Math.min(Math.max(from, this.start), this.end - span);
    this.to = this.from + span;
    this.draw();
  }

  zoom(factor, centre) {
    const inView = this.cursor !== null && this.from <= this.cursor && this.cursor <= this.to;
    centre ??= inView ? this.cursor : (this.from + this.to) / 2;
    this.show(centre - (centre - this.from) * factor, centre + (this.to - centre) * factor);
  }

  // Frames a failure, with some changes on either side.
  visit(number) {
    this.current = (number + this.failures.length) % this.failures.length;
    const [from, until] = this.failures[this.current];
    const lag = this.cause ? this.cause[1] - this.cause[0] : 0;
    const to = Math.max(until, from + lag);
    const reach = (lane) => {
      const index = countUpTo(lane.times, from);
      return (lane.times[index + 4] ?? this.end) - (lane.times[index - 5] ?? this.start);
    };
    const margin = Math.max((to - from) / 2, Math.min(...this.lanes.map(reach)) / 2);
    this.cursor = from + lag;
    this.show(from - margin, to + margin);
  }

  draw() {
    const { clientWidth, clientHeight } = this.canvas;
    if (clientWidth === 0) return;
    this.canvas.width = clientWidth * devicePixelRatio;
    this.canvas.height = clientHeight * devicePixelRatio;
    const pen = (this.pen = this.canvas.getContext("2d"));
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = "12px ui-monospace, monospace";
    pen.textBaseline = "middle";
    const style = getComputedStyle(this.canvas);
    this.colour = (name) => (pen.fillStyle = pen.strokeStyle = style.getPropertyValue(`--${name}`));
    const names = Math.max(...this.lanes.map((lane) => pen.measureText(lane.name).width));
    this.left = Math.min(names + 120, clientWidth / 2);
    this.width = clientWidth - this.left - 2;
    this.bottom = AXIS + ROW * this.lanes.length;

    const grain = (this.to - this.from) / this.width;
    this.lanes.forEach((lane, row) => this.drawName(lane, AXIS + ROW * (row + 0.5)));
    if (this.cursor !== null) this.text(formatTime(this.cursor, grain), this.left - 8, AXIS / 2, "right");
    pen.beginPath();
    pen.rect(this.left - 2, 0, this.width + 4, clientHeight);
    pen.clip();
    this.drawAxis();
    this.drawFailures();
    this.lanes.forEach((lane, row) => this.drawLane(lane, AXIS + ROW * row + 5, AXIS + ROW * row + 21));
    this.drawMarks();
    const position = this.failures.length ? `failure ${this.current + 1} of ${this.failures.length}, ` : "";
    this.range.textContent = `${position}${formatTime(this.from, grain)} to ${formatTime(this.to, grain)}`;
  }

  text(text, x, y, align = "left", room = Infinity) {
    const fitting = Math.floor(room / this.pen.measureText("0").width);
    if (fitting < 2 && text.length > fitting) return;
    this.pen.textAlign = align;
    this.pen.fillText(text.length > fitting ? `${text.slice(0, fitting - 1)}…` : text, x, y);
  }

  line(...points) {
    this.pen.beginPath();
    for (let i = 0; i < points.length; i += 2) this.pen.lineTo(points[i] + 0.5, points[i + 1] + 0.5);
    this.pen.stroke();
  }

  drawName(lane, y) {
    this.colour("ink");
    this.text(lane.name, 0, y, "left", this.left - 110);
    this.colour("faint");
    if (this.cursor === null) return;
    this.text(lane.values[countUpTo(lane.times, this.cursor) - 1] ?? LOST, this.left - 8, y, "right", 100);
  }

  drawAxis() {
    const rough = Math.max(((this.to - this.from) / this.width) * 100, 1);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = [1, 2, 5, 10].map((digit) => digit * power).find((size) => size >= rough);
    for (let tick = Math.ceil(this.from / step); tick * step <= this.to; tick++) {
      const x = Math.round(this.x(tick * step));
      this.colour("rule");
      this.line(x, 4, x, this.bottom);
      this.colour("faint");
      const label = formatTime(tick * step, step);
      if (x + 4 + this.pen.measureText(label).width <= this.left + this.width) this.text(label, x + 4, AXIS / 2);
    }
  }

  drawFailures() {
    this.colour("fail");
    let painted = -Infinity;
    for (const [from, to] of this.failures) {
      if (to < this.from || from > this.to) continue;
      const left = Math.max(this.x(Math.max(from, this.from)) - 1, painted);
      painted = Math.max(painted, this.x(Math.min(to, this.to)) + 2);
      this.pen.globalAlpha = from === to ? 0.5 : 0.16;
      this.pen.fillRect(left, AXIS, painted - left, this.bottom - AXIS);
      this.pen.globalAlpha = 1;
      this.pen.fillRect(left, AXIS - 3, painted - left, 3);
    }
  }

  // Changes that fall on one pixel, such as deltas, are drawn as one upright line.
  drawLane(lane, top, low) {
    let index = Math.max(countUpTo(lane.times, this.from) - 1, 0);
    while (index < lane.times.length && lane.times[index] <= this.to) {
      const left = Math.round(Math.max(this.x(lane.times[index]), this.left - 6));
      const last = Math.max(index, countUpTo(lane.times, this.timeAt(left + 0.49)) - 1);
      const right = Math.round(Math.min(this.x(lane.times[last + 1] ?? lane.end), this.left + this.width + 6));
      const value = lane.values[last];
      const isLevel = lane.bit && (value === "0" || value === "1");
      const isMeta = lane.bit ? !isLevel : /^"[01UXZWLH-]*[UXZW-][01UXZWLH-]*"$/.test(value);
      this.colour(value === LOST ? "rule" : isMeta ? "doubt" : "wave");
      if ((lane.bit && last > 0) || last > index) this.line(left, top, left, low);
      if (isLevel) {
        const y = value === "1" ? top : low;
        this.line(left, y, right, y);
      } else {
        const [slope, middle] = [Math.min(3, (right - left) / 2), (top + low) / 2];
        for (const y of [top, low]) this.line(left, middle, left + slope, y, right - slope, y, right, middle);
        this.colour("ink");
        const start = Math.max(left, this.left) + 6;
        this.text(value, start, middle + 1, "left", right - start - 3);
      }
      index = last + 1;
    }
  }

  drawMarks() {
    if (this.cursor !== null) {
      this.colour("faint");
      this.line(Math.round(this.x(this.cursor)), AXIS, Math.round(this.x(this.cursor)), this.bottom);
    }
    if (!this.cause) return;
    const [began, broke] = this.cause.map((time) => Math.round(this.x(time)));
    this.colour("fail");
    this.pen.setLineDash([3, 3]);
    for (const x of [began, broke]) this.line(x, AXIS, x, this.bottom + FOOT);
    const y = this.bottom + FOOT / 2;
    if (broke - began > 55) this.text("began", began + 4, y);
    else if (broke > began) this.text("began", began - 4, y, "right");
    if (broke < this.left + this.width - 45) this.text("broke", broke + 4, y);
  }
}

const charts = [...document.querySelectorAll(".chart")].map((holder) => new Chart(holder));
matchMedia("(prefers-color-scheme: dark)").onchange = () => charts.forEach((chart) => chart.draw());
