// What a reader can do on the page, but for the sliders.

const language = document.documentElement.lang;
const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// Provenance. A number names pieces of HTML, which may name further pieces.

const dialog = document.getElementById("source");

function piece(name) {
  const content = document.getElementById(`piece-${name}`).content.cloneNode(true);
  for (const slot of all("slot", content)) slot.replaceWith(piece(slot.name));
  return content;
}

// With many regions the pieces are compressed.
async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed.content.textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  packed.outerHTML = await new Response(stream).text();
}

let unpacking;

async function showSource(button) {
  const packed = document.getElementById("packed");
  if (packed) await (unpacking ??= unpack(packed));
  const shown = button.textContent.trim();
  const exact = language === "id" ? button.value.replace(".", ",") : button.value;
  const value = dialog.querySelector(".value");
  value.replaceChildren(shown, " ");
  if (exact && exact !== shown) value.appendChild(document.createElement("small")).append(exact);
  const subject = button.dataset.id ?? button.dataset.file;
  dialog.querySelector("code b").textContent = /[ ~]/.test(subject) ? `'${subject}'` : subject;
  dialog.querySelector("div").replaceChildren(...button.dataset.source.split(" ").map(piece));
  dialog.showModal();
  dialog.scrollTop = 0;
}

for (const number of all("data")) Object.assign(number, { role: "button", tabIndex: 0 });

document.addEventListener("keydown", (event) => {
  if (event.target.matches("data") && ["Enter", " "].includes(event.key)) {
    event.preventDefault();
    showSource(event.target);
  }
});

// Sorting goes by the values behind the cells, so the number format cannot disturb it.

const collator = new Intl.Collator(language, { numeric: true });

function sortKey(cell) {
  const key =
    cell.dataset.sort ??
    cell.querySelector("data[value]")?.value ??
    cell.querySelector("time")?.dateTime ??
    cell.textContent.trim();
  if (key === "" || key === "–") return null;
  const number = Number(key.replace(/^(-?)inf$/, "$1Infinity"));
  return Number.isNaN(number) ? key : number;
}

function compare(a, b, sign) {
  if (a === null || b === null) return (a === null) - (b === null);
  if (typeof a !== typeof b) return typeof a === "number" ? -1 : 1;
  return sign * (typeof a === "number" ? a - b || 0 : collator.compare(a, b));
}

function sortBy(heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const body = heading.closest("table").tBodies[0];
  const keyed = [...body.rows].map((row) => [sortKey(row.cells[heading.cellIndex]), row]);
  body.append(...keyed.sort(([a], [b]) => compare(a, b, sign)).map(([, row]) => row));
}

for (const heading of all("thead th")) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
}

// Finding one's way.

function reveal(id) {
  const target = document.getElementById(id);
  for (let node = target; node; node = node.parentElement) if ("open" in node) node.open = true;
  target?.scrollIntoView();
}

const revealAddress = () => reveal(decodeURIComponent(location.hash.slice(1)));
addEventListener("hashchange", revealAddress);
addEventListener("load", revealAddress);

// A closed list changes at every letter and arrow, so from the keyboard only Enter jumps.
const jump = document.getElementById("jump");
let isTyping = false;

function goToRegion() {
  const id = jump.value;
  if (!id) return;
  location.hash = id;
  reveal(id);
  jump.value = "";
  document.getElementById(id).querySelector("summary").focus({ preventScroll: true });
}

jump?.addEventListener("keydown", (event) => {
  // The keys that open the list hand the choice to it.
  isTyping = !(event.altKey || ["Enter", "F4"].includes(event.key) || (event.key === " " && !jump.value));
  if (event.key === "Enter" && jump.value) {
    event.preventDefault();
    goToRegion();
  }
});
for (const type of ["keyup", "pointerdown", "blur"]) jump?.addEventListener(type, () => (isTyping = false));
jump?.addEventListener("change", () => isTyping || goToRegion());

const KIND_OF_PLACE = /^(prov|kab|kota|kec|kel|desa|pkm|province|regency|district|city)$/;
const SHORT = new Map(Object.entries({ kabupaten: "kab", kecamatan: "kec", kelurahan: "kel", provinsi: "prov", propinsi: "prov", puskesmas: "pkm" }));

function wordsOf(text) {
  const words = text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return words.map((word) => SHORT.get(word) ?? word);
}

// Whether `text` holds `word` but for one letter that is wrong, missing, extra or swapped.
function nearlyHolds(text, word) {
  const slips = [...word].flatMap((letter, i) => [`.?${word.slice(i + 1)}`, `.${word.slice(i)}`, (word[i + 1] ?? "") + letter + word.slice(i + 2)].map((rest) => word.slice(0, i) + rest));
  return word.length > 3 && /^[a-z]+$/.test(word) && new RegExp(slips.join("|")).test(text);
}

// Ever looser readings are tried, until one finds something.
function matching(rows, text) {
  const typed = wordsOf(text);
  const own = typed.filter((word) => !KIND_OF_PLACE.test(word));
  const names = rows.map((row) => wordsOf(row.cells[0].textContent));
  const readings = [
    (name) => typed.every((word) => name.join("").includes(word)),
    (name) => own.length && own.every((word) => name.some((part) => part.includes(word) || (part.length > 2 && word.startsWith(part) && name.length > 1))),
    (name) => own.length && own.every((word) => name.join("").includes(word) || nearlyHolds(name.join(""), word)),
  ];
  return readings.map((fits) => rows.filter((_, i) => fits(names[i]))).find((some) => some.length) ?? [];
}

const filled = (text, gaps) => text.replace(/\{(\w+)\}/g, (_, name) => gaps[name]);
const copyOf = (name) => document.getElementById(name).content.cloneNode(true);
const search = document.getElementById("find");
// It stands outside the box's paragraph, so that it is printed with the table.
search?.closest("p").after(copyOf("found"));
search?.addEventListener("input", () => {
  const [rows, text] = [all(".overview tbody tr"), search.value.trim()];
  const found = new Set(matching(rows, text));
  for (const row of rows) row.hidden = !found.has(row);
  const status = document.querySelector(".found");
  const sentence = status.dataset[found.size ? "some" : "none"];
  status.textContent = found.size < rows.length ? filled(sentence, { text, count: found.size, all: rows.length }) : "";
});

document.addEventListener("click", ({ target, clientX }) => {
  const number = target.closest("data");
  const heading = target.closest("thead th");
  const link = target.closest('a[href^="#"]');
  if (number) showSource(number);
  else if (heading) sortBy(heading);
  else if (link) reveal(link.getAttribute("href").slice(1));
  else if (target.matches(".picture img")) target.classList.toggle("enlarged");
  else if (target === dialog && clientX < dialog.offsetLeft) dialog.close();
});

// Paper cannot be unfolded. Of many regions, though, only those that the reader opened are printed.

let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = all("details:not([open], .on-request)");
  for (const details of unfolded) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of unfolded) details.open = false;
});
