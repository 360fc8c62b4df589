// Sliders: each `.sliders` element holds a run, and gets its controls from a template.

const SVG = "http://www.w3.org/2000/svg";
const MOST_SET_UP_AT_ONCE = 40;
const FRAME = { width: 320, height: 170, left: 50, right: 8, top: 8, bottom: 24 };

const written = (value, digits = 4, useGrouping = true) => {
  if (!Number.isFinite(value)) return "–";
  return value.toLocaleString(language, { maximumSignificantDigits: digits, useGrouping });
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
  // Only a curve that runs far away leaves the frame, so that the data can still be seen.
  const data = largest(panel.observed ?? []);
  const highest = Math.max(data, Math.min(largest([...curve, ...recorded]), data ? 20 * data : Infinity)) || 1;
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

// The name differs with the text, so that one config can hold several copies.
function checksum(text) {
  const sum = [...text].reduce((so, letter) => Math.imul(so ^ letter.codePointAt(0), 16777619), 2166136261);
  return (sum >>> 0).toString(36).slice(-5);
}

// Text for the config. Its baseline gives the dashed curves, and its variant the moved ones.
function scenarioOf(model, run, values) {
  // Exactly three decimals could be read as thousands.
  const number = (value) => String(Number(value.toPrecision(9))).replace(/^-?[1-9]\d*\.\d{3}$/, "$&0").replace(/^(-?\d)e/, "$1.0e");
  const quoted = JSON.stringify;
  const mapping = (pairs) => `{${pairs.map(([name, value]) => `${quoted(name)}: ${number(value)}`).join(", ")}}`;
  const moved = run.sliders.map((slider, i) => ({ ...slider, now: values[i] })).filter(({ now, value }) => now !== value);
  const start = startOf(model, run, values);
  const isResized = start.some((size, i) => size !== run.start[i]);
  const change = {
    set: moved.filter(({ scales }) => !scales).map(({ name, now }) => [name, now]),
    scale: moved.filter(({ scales }) => scales).map(({ name, now, value }) => [name, now / value]),
    // All are named, so that none has to make up for the others.
    initial: isResized ? model.compartments.map((name, i) => [name, start[i]]) : [],
  };
  const parts = Object.entries(change).flatMap(([key, pairs]) => (pairs.length ? `${key}: ${mapping(pairs)}` : []));
  const words = moved.map(({ name, now, value, scales }) => (scales ? `${name} × ${written(now / value, 3, false)}` : `${name} = ${written(now, 4, false)}`));
  const variant = [...words.slice(0, 3), ...(words.length > 3 ? ["…"] : [])].join("; ");
  const outset = run.region
    ? [...(run.panel ? [`panel: ${quoted(run.panel)}`] : []), `region: ${quoted(run.region)}`, "replay: true", `days: ${Math.round(run.times.at(-1) * model.unit)}`]
    : [
        "illustrative: true",
        `population: ${number(run.population)}`,
        `initial: ${mapping(model.compartments.map((name, i) => [name, run.start[i]]))}`,
        `parameters: ${mapping(run.sliders.flatMap(({ name, value, follows }) => (follows ? [] : [[name, value]])))}`,
        `duration: ${number(run.times.at(-1))}`,
      ];
  const entry = [
    `model: ${quoted(run.model)}`,
    ...outset,
    `curves: [${run.panels.map(({ name }) => quoted(name)).join(", ")}]`,
    ...(moved.length ? ["variants:", `  ${quoted(variant)}: [{${parts.join(", ")}}]`] : []),
  ].map((line) => `    ${line}\n`).join("");
  // The file's last line may have no end.
  return `\nscenarios:\n  ${quoted(`${run.scenario}_${checksum(entry)}`)}:\n${entry}`;
}

// 0.45, 0,2, 5e-3, 1/7, 1/(70*365) or 25 %; NaN for anything else.
function typedNumber(text) {
  const single = (part) => {
    // In 1,250 or 1.250 only the page's own decimal mark is beyond doubt.
    const isGrouped = /^[1-9]\d{0,2}[.,]\d{3}$/.test(part) && !part.includes(written(0.5)[1]);
    return /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(part) && !isGrouped ? Number(part.replace(",", ".")) : NaN;
  };
  const product = (part) => part.replace(/^\((.*)\)$/, "$1").split(/[*x×]/).map(single).reduce((a, b) => a * b);
  const plain = text.trim().replaceAll("−", "-").replace(/\s*([*x×/%()])\s*/g, "$1");
  if (plain.endsWith("%")) return single(plain.slice(0, -1)) / 100;
  const [above, below = "1", ...more] = plain.split("/");
  return more.length ? NaN : product(above) / (below.startsWith("(") ? product(below) : single(below));
}

const inField = (value) => String(Number(value.toPrecision(4))).replace(".", written(0.5)[1]);

function addSlider(box, slider, onMove) {
  const row = copyOf("slider").firstElementChild;
  const [range, field] = all("input", row);
  const refusal = row.querySelector(".refusal");
  const { lower = -Infinity, upper = Infinity } = slider;
  row.querySelector("b").textContent = range.name = slider.name;
  range.ariaLabel = field.ariaLabel = slider.name;
  row.querySelector("small").textContent = slider.note;
  Object.assign(range, { min: slider.from, max: slider.to });
  let current, before;
  function show(value, source) {
    current = value;
    if (source !== range) range.value = value;
    if (source !== field) [field.value, before] = [inField(value), value];
    row.classList.toggle("moved", value !== slider.value);
    refusal.hidden = true;
    field.ariaInvalid = null;
  }
  function move(value, source) {
    show(value, source);
    onMove(value);
  }
  const isAllowed = (value) => Number.isFinite(value) && lower <= value && value <= upper;
  range.addEventListener("input", () => move(Math.min(Math.max(Number(range.valueAsNumber.toPrecision(4)), lower), upper), range));
  // The field is never rewritten while someone types: 0.45 passes through 0, and 5e-3 through 5.
  field.addEventListener("input", () => {
    const value = typedNumber(field.value);
    if (isAllowed(value)) return move(value, field);
    move(before, field);
    field.ariaInvalid = "true";
  });
  field.addEventListener("change", () => {
    before = current;
    refusal.hidden = isAllowed(typedNumber(field.value));
    const [least, most, value] = [lower, upper, current].map((x) => x.toLocaleString(language, { maximumSignificantDigits: 4 }));
    refusal.textContent = filled(refusal.dataset.text, { lower: least, upper: most, value });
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
  // The page gives no R0 where the analysis gives none, or another.
  const hasR0 = run.r0 !== null && !(Math.abs(reproductionNumber(model, run, onRecord) - run.r0) > 1e-3 * run.r0);
  let values = [...onRecord];
  box.append(copyOf("sliders"));
  box.querySelector(".result").hidden = !hasR0;
  const charts = run.panels.map((panel) => {
    const frame = copyOf("slider-chart").firstElementChild;
    frame.querySelector("b").textContent = frame.querySelector("svg").ariaLabel = panel.title;
    return box.querySelector(".charts").appendChild(frame).querySelector("svg");
  });
  function redraw() {
    box.curves = curvesOf(model, run, values);
    run.panels.forEach((panel, i) => drawPanel(charts[i], model, run, panel, box.curves[i], recorded[i]));
    const isMoved = values.some((value, i) => value !== onRecord[i]);
    let r0 = hasR0 ? reproductionNumber(model, run, values) : NaN;
    if (hasR0 && !isMoved && Number.isNaN(r0)) r0 = run.r0;
    const shown = box.querySelector("output");
    [shown.value, shown.dataset.r0] = [written(r0), r0];
    box.querySelector(".no-r0").hidden = Number.isFinite(r0);
    box.querySelector(".unsolved").hidden = box.curves.every((curve) => !Number.isNaN(curve.at(-1)));
    box.classList.toggle("changed", isMoved);
    box.querySelector("textarea").value = scenarioOf(model, run, values);
    box.querySelector(".copied").hidden = true;
  }
  const shows = run.sliders.map((slider, i) =>
    "to" in slider ? addSlider(box, slider, (value) => {
      values[i] = value;
      redraw();
    }) : null,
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
