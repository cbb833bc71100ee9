// The style and script of the HTML report. Neither holds anything from a schema.

export const STYLE = `
body { max-width: 1280px; margin: 0 auto; padding: 24px; background: var(--page); color: var(--ink);
  font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
code, pre, .branch > summary { font: 12.5px/1.55 ui-monospace, Menlo, Consolas, monospace; }
h1 { margin: 0; font-size: 22px; }
header p { margin: 2px 0 16px; color: var(--faint); }
.bad, .backward, .old { --tone: var(--bad); } .good, .new { --tone: var(--good); } .model { --tone: var(--model); }
.doubtful, .unknown { --tone: var(--doubtful); } .neutral, .forward { --tone: var(--neutral); }
.verdicts { display: grid; grid-template-columns: repeat(auto-fit, minmax(200px, 1fr)); gap: 12px; }
.card { padding: 12px 16px; border: 1px solid var(--line); border-top: 4px solid var(--tone); border-radius: 8px; }
.card h2 { margin: 0; color: var(--faint); font-size: 12px; letter-spacing: .06em; text-transform: uppercase; }
.card strong { color: var(--tone); font-size: 22px; }
.card p { margin: 0; color: var(--faint); font-size: 13px; }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 6px; margin: 8px 0; padding: 10px 0;
  background: var(--page); border-bottom: 1px solid var(--line); }
#search, nav span, button { padding: 5px 11px; border: 1px solid var(--line); border-radius: 6px; background: none;
  color: inherit; font: inherit; }
#search { flex: 1 1 200px; }
nav span, button { display: block; cursor: pointer; }
nav [type=radio] { position: absolute; opacity: 0; }
nav :checked + span { background: var(--ink); border-color: var(--ink); color: var(--page); }
nav :disabled + span { opacity: .45; cursor: default; }
nav :focus-visible + span { outline: 2px solid var(--neutral); }
summary { cursor: pointer; }
.branch > summary { padding: 5px 0; font-weight: 700; }
.branch > details { margin-left: 5px; padding-left: 14px; border-left: 1px solid var(--line); }
.change > summary { display: flex; gap: 8px; align-items: baseline; padding: 4px 8px; border-radius: 6px; }
.change > summary::before { content: "+"; flex: none; width: 10px; color: var(--faint); }
.change[open] > summary::before { content: "−"; }
.change > summary:hover, .change[open] > summary { background: var(--panel); }
.change > summary code { flex: none; max-width: 40%; color: var(--faint); }
.says { flex: 1; }
.mark { flex: none; padding: 0 8px; border-radius: 10px; color: var(--tone); font-size: 12px; font-weight: 600;
  background: color-mix(in srgb, var(--tone) 13%, transparent); }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 14px; margin: 8px 26px; font-size: 13px; }
dt { color: var(--faint); } dd { margin: 0; }
.panes { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 10px; margin: 0 8px 16px 26px; }
figure { margin: 0; border: 1px solid var(--line); border-radius: 6px; overflow: hidden; }
.witness:nth-child(3):last-child { grid-column: 1 / -1; }
figcaption { padding: 4px 10px; background: var(--panel); color: var(--faint); font-size: 12px; }
figcaption b { margin-right: 4px; color: var(--tone); }
pre { max-height: 420px; margin: 0; padding: 6px 10px; overflow: auto; }
pre i { margin-right: 12px; color: var(--faint); font-style: normal; user-select: none; }
pre mark { display: block; width: max-content; min-width: 100%; color: inherit;
  background: color-mix(in srgb, var(--tone) 14%, transparent); }
#nothing { color: var(--faint); text-align: center; }
@media (max-width: 760px) { body { padding: 12px; } nav { position: static; } .change > summary { flex-wrap: wrap; }
  .says { flex-basis: 50%; } .panes { grid-template-columns: minmax(0, 1fr); margin-left: 0; } }
`;

export const SCRIPT = `
const changes = [...document.querySelectorAll(".change")];
const branches = [...document.querySelectorAll(".branch")];
const texts = changes.map((change) => (change.children[0].textContent + " " + change.children[1].textContent).toLowerCase());
const search = document.getElementById("search");
const toggle = document.getElementById("toggle");
document.querySelector("nav").addEventListener("input", () => {
  const kind = document.querySelector("[name=kind]:checked").value;
  const words = search.value.toLowerCase().split(/\\s+/);
  changes.forEach((change, i) => {
    change.hidden = !change.dataset.kinds.split(" ").includes(kind) || !words.every((word) => texts[i].includes(word));
  });
  for (const branch of branches) branch.hidden = !branch.querySelector(".change:not([hidden])");
  document.getElementById("nothing").hidden = changes.some((change) => !change.hidden);
});
toggle.addEventListener("click", () => {
  const open = toggle.textContent === "Expand all";
  for (const change of changes) change.open = open && !change.hidden;
  toggle.textContent = open ? "Collapse all" : "Expand all";
});
`;
