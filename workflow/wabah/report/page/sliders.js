// Sliders: each `.sliders` element holds a run, and gets its controls from a template.

const SVG = "http://www.w3.org/2000/svg";
const MOST_CHANGES = 120;
const MOST_SET_UP_AT_ONCE = 40;
const FRAME = { width: 360, height: 200, left: 54, right: 8, top: 8, bottom: 24 };

const written = (value, digits = 4) => {
  if (!Number.isFinite(value)) return "–";
  return value.toLocaleString(language, { maximumSignificantDigits: digits });
};

function drawn(parent, tag, attributes, text = "") {
  const shape = parent.appendChild(document.createElementNS(SVG, tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  return shape;
}

function dateAt(model, run, time) {
  return new Date(Date.parse(run.date) + Math.round(time * model.unit) * 86400000);
}

function drawPanel(chart, model, run, panel, curve, recorded) {
  const { width, height, left, right, top, bottom } = FRAME;
  const largest = (values) => values.reduce((most, value) => (value > most ? value : most), 0);
  // A curve that runs away may leave the frame, so that the data stay readable.
  const data = largest(panel.observed ?? []);
  const highest = Math.max(data, Math.min(largest([...curve, ...recorded]), data ? 3 * data : Infinity)) || 1;
  const unit = 10 ** Math.floor(Math.log10(highest / 2));
  const tick = unit * [1, 2, 5, 10].find((multiple) => highest / (unit * multiple) <= 5);
  const [first, last] = [run.times[0], run.times.at(-1)];
  const x = (time) => left + ((width - left - right) * (time - first)) / (last - first);
  const y = (value) => height - bottom - (height - top - bottom) * Math.min(value / highest / 1.04, 2);
  const points = (values) => values.flatMap((value, i) => (Number.isFinite(value) ? `${x(run.times[i]).toFixed(1)} ${y(value).toFixed(1)}` : []));
  chart.replaceChildren();
  if (run.trained < last) drawn(chart, "rect", { class: "ahead", x: x(run.trained), y: top, width: x(last) - x(run.trained), height: height - top - bottom });
  for (let step = 0; step * tick <= highest * 1.04; step++) {
    drawn(chart, "path", { class: "rule", d: `M${left} ${y(step * tick)}H${width - right}` });
    const label = (step * tick).toLocaleString(language, { notation: highest < 1e6 ? "standard" : "compact", maximumSignificantDigits: 3 });
    drawn(chart, "text", { x: left - 5, y: y(step * tick) + 4, "text-anchor": "end" }, label);
  }
  ["start", "middle", "end"].forEach((anchor, place) => {
    const time = first + ((last - first) * place) / 2;
    const label = run.date ? dateAt(model, run, time).toLocaleDateString(language === "en" ? "en-GB" : language, { dateStyle: "medium", timeZone: "UTC" }) : written(time, 3);
    drawn(chart, "text", { x: x(time), y: height - 6, "text-anchor": anchor }, label);
  });
  drawn(chart, "path", { class: "dots", d: points(panel.observed ?? []).map((point) => `M${point}h0`).join("") });
  drawn(chart, "polyline", { class: "recorded", points: points(recorded).join(" ") });
  drawn(chart, "polyline", { class: "line", points: points(curve).join(" ") });
}

// An entry for the config. It starts where the curves start, and so gives the same curves.
function scenarioOf(model, run, values) {
  // Exactly three decimals could be read as thousands.
  const number = (value) => String(Number(value.toPrecision(9))).replace(/\.\d{3}$/, "$&0").replace(/^(\d)e/, "$1.0e");
  const mapping = (pairs) => `{${pairs.map(([name, value]) => `${JSON.stringify(name)}: ${number(value)}`).join(", ")}}`;
  const intervals = run.times.length - 1;
  const valuesIn = (interval) => {
    const c = constantsIn(model, run, values, interval);
    return run.sliders.flatMap(({ name, course, follows }, i) => (follows ? [] : [[name, c[i], course]]));
  };
  const varying = (interval) => mapping(valuesIn(interval).filter(([, , course]) => course));
  const moves = run.times.slice(1, -1).flatMap((_, i) => (varying(i + 1) === varying(i) ? [] : i + 1));
  const stride = Math.ceil(moves.length / MOST_CHANGES);
  const changes = moves.flatMap((interval, k) => {
    if (k % stride) return [];
    const middle = Math.floor((interval + (stride > 1 ? (moves[k + stride] ?? intervals) - 1 : interval)) / 2);
    return `        - {start: ${number(run.times[interval] - run.times[0])}, set: ${varying(middle)}}`;
  });
  const start = startOf(model, run, values);
  return [
    "scenarios:",
    `  ${JSON.stringify(run.scenario)}:`,
    `    model: ${JSON.stringify(run.model)}`,
    "    illustrative: true",
    `    population: ${number(run.population)}`,
    `    initial: ${mapping(model.compartments.map((name, i) => [name, start[i]]))}`,
    `    parameters: ${mapping(valuesIn(0))}`,
    ...(run.date ? [`    start: ${dateAt(model, run, run.times[0]).toISOString().slice(0, 10)}`] : []),
    `    duration: ${number(run.times.at(-1) - run.times[0])}`,
    ...(changes.length ? ["    variants:", "      sliders:", ...changes] : []),
    "",
  ].join("\n");
}

const copyOf = (name) => document.getElementById(name).content.cloneNode(true);

function addSlider(box, slider, onMove) {
  const row = copyOf("slider").firstElementChild;
  const [range, field] = all("input", row);
  row.querySelector("b").textContent = range.name = slider.name;
  range.ariaLabel = field.ariaLabel = slider.name;
  row.querySelector("small").textContent = slider.note;
  Object.assign(range, { min: slider.from, max: slider.to });
  function show(value, source) {
    if (source !== range) range.value = value;
    if (source !== field) field.value = Number(value.toPrecision(4));
    row.classList.toggle("moved", value !== slider.value);
  }
  row.addEventListener("input", ({ target }) => {
    const value = Number(target.valueAsNumber.toPrecision(target === range ? 4 : 15));
    if (!Number.isFinite(value)) return;
    const allowed = Math.min(Math.max(value, slider.lower ?? -Infinity), slider.upper ?? Infinity);
    show(allowed, allowed === value ? target : null);
    onMove(allowed);
  });
  box.querySelector(".controls").append(row);
  return show;
}

function setUpSliders(box) {
  if (box.curves) return;
  const run = JSON.parse(box.dataset.run);
  const model = MODELS[run.script];
  const onRecord = run.sliders.map((slider) => slider.value);
  const recorded = curvesOf(model, run, onRecord);
  let values = [...onRecord];
  box.append(copyOf("sliders"));
  const charts = run.panels.map((panel, place) => {
    const frame = copyOf("slider-chart").firstElementChild;
    frame.querySelector("b").textContent = frame.querySelector("svg").ariaLabel = panel.title;
    // No more than two stand above the sliders, so that both fit on a screen.
    return all(".charts", box)[place < 2 ? 0 : 1].appendChild(frame).querySelector("svg");
  });
  function redraw() {
    box.curves = curvesOf(model, run, values);
    run.panels.forEach((panel, i) => drawPanel(charts[i], model, run, panel, box.curves[i], recorded[i]));
    const r0 = reproductionNumber(model, run, values);
    const shown = box.querySelector("output");
    [shown.value, shown.dataset.r0] = [written(r0), r0];
    box.querySelector(".no-r0").hidden = Number.isFinite(r0);
    box.querySelector(".unsolved").hidden = box.curves.every((curve) => !Number.isNaN(curve.at(-1)));
    box.classList.toggle("changed", values.some((value, i) => value !== onRecord[i]));
    box.querySelector("textarea").value = scenarioOf(model, run, values);
    box.querySelector(".copied").hidden = true;
  }
  const shows = run.sliders.map((slider, i) =>
    slider.follows ? null : addSlider(box, slider, (value) => {
      values[i] = value;
      redraw();
    }),
  );
  function reset() {
    values = [...onRecord];
    shows.forEach((show, i) => show?.(values[i]));
    redraw();
  }
  box.querySelector(".reset").addEventListener("click", reset);
  box.querySelector(".copy").addEventListener("click", () => {
    const text = box.querySelector("textarea");
    text.parentElement.hidden = false;
    text.select();
    // Unlike navigator.clipboard, this works wherever the file was opened from.
    box.querySelector(".copied").hidden = !document.execCommand("copy");
  });
  reset();
}

const sliderBoxes = all(".sliders");
const setUpThoseShown = () => sliderBoxes.filter((box) => !box.closest("details:not([open])")).forEach(setUpSliders);
document.addEventListener("toggle", setUpThoseShown, true);
if (sliderBoxes.length <= MOST_SET_UP_AT_ONCE) sliderBoxes.forEach(setUpSliders);
else setUpThoseShown();
