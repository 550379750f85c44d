"use strict";
const PER_PAGE = 100;
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const checks = data.checks.map(([id, severity, summary]) => ({ id, severity, summary, count: 0 }));
const findings = data.findings.map(([check, key, entity, text, field, source, record, statement]) => (
  { check: checks[check], key, entity, text, field, source, record, statement }
));
let chosenCheck = null;
let matching = findings;
let start = 0;

// Strings become text nodes, so nothing in a catalogue is ever read as markup.
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter((child) => child !== null && child !== undefined && child !== false));
  return made;
}

const number = (count) => count.toLocaleString("en");
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const folded = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();

function placeOf(finding) {
  return [data.sources[finding.source], finding.record, finding.field && `field ${finding.field}`]
    .filter(Boolean).join(", ");
}

function recordOf(finding) {
  if (!finding.statement) return element("p", "", "No record states anything about it.");
  const [property, value] = finding.statement;
  const rows = data.records[data.recordOf[finding.key]] || [];
  const isPointed = (row) => row[1] === property && row[2] === value;
  const shown = rows.some(isPointed) ? rows : [...rows, [finding.field || finding.record, property, value]];
  return element("div", "",
    element("p", "faint", `As read from ${data.sources[finding.source]}`),
    element("table", "", ...shown.map((row) => (
      element("tr", finding.field && isPointed(row) ? "pointed" : "", ...row.map((cell) => element("td", "", cell)))
    ))));
}

function treeLine(line) {
  const [, branches, text] = line.match(/^([│├└─ ]*)(.*)$/s);
  return element("div", "", element("span", "", branches), element("span", "", text));
}

function reasonOf(finding) {
  const lines = data.reasons[finding.key];
  if (lines) return element("div", "tree", ...lines.map(treeLine));
  const summary = finding.check.summary ? `${finding.check.summary}. ` : "";
  return element("p", "", `${summary}For each step, run 'efrbr explain' with --finding ${finding.key}.`);
}

function repairsOf(finding) {
  if (finding.check.severity !== "error") return element("p", "", "This is a warning: nothing has to be withdrawn.");
  const found = data.conflictOf[finding.key];
  if (found === undefined) return element("p", "", data.unrepaired);
  if (typeof found === "string") return element("p", "", `None: ${found}.`);
  const [size, isComplete, repairs] = data.conflicts[found];
  if (!repairs.length) return element("p", "", "None: every withdrawal brings another conflict.");
  const together = size > 1 ? `, and ${counted(size - 1, "other finding")} with it` : "";
  return element("div", "",
    element("p", "", `Any one of these mends it${together}.${isComplete ? "" : " There are further ways."}`),
    element("ol", "", ...repairs.map(([id, lines]) => element("li", "",
      "Withdraw ", lines.length === 1 && `${lines[0]} `, element("span", "faint", id),
      lines.length > 1 && element("ul", "", ...lines.map((line) => element("li", "", line)))))));
}

function entry(finding) {
  const { id, severity } = finding.check;
  const details = element("details", "", element("summary", "",
    element("span", severity, `${severity}: ${id}`),
    element("span", "faint", placeOf(finding)),
    element("span", "text", finding.text)));
  details.addEventListener("toggle", () => details.append(element("div", "more",
    element("h2", "", "Reason"), reasonOf(finding),
    element("h2", "", "Repairs"), repairsOf(finding),
    element("h2", "", "Record"), recordOf(finding),
    element("p", "faint", `Finding ${finding.key}`))), { once: true });
  return details;
}

function showPage(from) {
  start = from;
  const shown = matching.slice(start, start + PER_PAGE);
  byId("findings").replaceChildren(...shown.map(entry));
  byId("count").textContent = matching.length > PER_PAGE
    ? `${number(start + 1)} to ${number(start + shown.length)} of ${counted(matching.length, "finding")}`
    : counted(matching.length, "finding");
  byId("previous").disabled = start === 0;
  byId("next").disabled = start + PER_PAGE >= matching.length;
}

function filter() {
  const words = folded(byId("search").value).split(/\s+/).filter(Boolean);
  const severity = byId("severity").value;
  const source = byId("source").value;
  const hasWords = (finding) => {
    finding.searched ??= folded([finding.check.id, finding.key, finding.entity, placeOf(finding), finding.text].join(" "));
    return words.every((word) => finding.searched.includes(word));
  };
  matching = findings.filter((finding) => (!chosenCheck || finding.check === chosenCheck)
    && (!severity || finding.check.severity === severity)
    && (!source || finding.source === Number(source))
    && (!words.length || hasWords(finding)));
  showPage(0);
}

function checkButton(check) {
  const button = element("button", "",
    element("span", check ? check.severity : "", check ? check.id : "All checks"),
    element("span", "number", number(check ? check.count : findings.length)),
    check && element("span", "faint", check.summary));
  button.setAttribute("aria-pressed", check === null);
  button.addEventListener("click", () => {
    chosenCheck = check;
    for (const other of byId("checks").querySelectorAll("button")) other.setAttribute("aria-pressed", other === button);
    filter();
  });
  return element("li", "", button);
}

for (const finding of findings) finding.check.count += 1;
const total = (severity) => checks.reduce((sum, check) => sum + (check.severity === severity ? check.count : 0), 0);
byId("summary").textContent = `${counted(total("error"), "error")} and ${counted(total("warning"), "warning")}`
  + (data.hidden ? `, besides ${number(data.hidden)} in the baseline` : "") + `. Checked ${data.made}.`;
byId("checks").append(...[null, ...checks].map(checkButton));
data.sources.forEach((name, position) => byId("source").add(new Option(name, position)));
for (const id of ["search", "severity", "source"]) byId(id).addEventListener("input", filter);
byId("previous").addEventListener("click", () => showPage(start - PER_PAGE));
byId("next").addEventListener("click", () => showPage(start + PER_PAGE));
filter();
