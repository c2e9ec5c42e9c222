export const STYLE: string = `
:root{color-scheme:light dark;--page:#f5f5f2;--card:#fff;--ink:#1b1d21;--soft:#5a606b;--line:#e2e2dd;--chip:#eeeeea;--link:#1f56c4;--u0:#bb2a1e;--u1:#945a00;--u2:#22694f;--u3:#5a606b}
@media screen and (prefers-color-scheme:dark){:root{--page:#111316;--card:#1a1d22;--ink:#e9eaec;--soft:#a0a6b1;--line:#2d3139;--chip:#262a31;--link:#8db4ff;--u0:#ff8a7d;--u1:#f0b654;--u2:#72cba6;--u3:#a0a6b1}}
*{box-sizing:border-box}[hidden]{display:none!important}
body{margin:0;background:var(--page);color:var(--ink);font:16px/1.55 system-ui,-apple-system,"Segoe UI",Roboto,sans-serif;overflow-wrap:anywhere}
main{max-width:900px;margin:0 auto;padding:40px 20px 56px}
h1,h2,h3,p,ol,dl,dd,figure,blockquote{margin:0;padding:0}
h1{font-size:2.1rem;line-height:1.15;letter-spacing:-.02em}
h2{font-size:.8rem;letter-spacing:.08em;text-transform:uppercase;color:var(--soft);margin:32px 0 10px}
h3{font-size:1.3rem;line-height:1.25;letter-spacing:-.01em;margin:10px 0 6px}
a{color:var(--link);text-decoration:none}a:hover{text-decoration:underline}
.kicker,.period,footer,.notes,.status{color:var(--soft)}.kicker{font-weight:600;font-size:.9rem}.period{margin-top:6px}
.demo{margin-left:8px;padding:2px 9px;border:1px solid var(--u1);border-radius:99px;color:var(--u1);font-size:.78rem;white-space:nowrap}
.u0{--tone:var(--u0)}.u1{--tone:var(--u1)}.u2{--tone:var(--u2)}.u3{--tone:var(--u3)}
.summary,.topic{background:var(--card);border:1px solid var(--line);border-radius:12px}
.summary{padding:22px 24px;display:grid;gap:12px}.summary p:first-child{font-size:1.15rem;font-weight:550;line-height:1.45}
mark{background:var(--chip);color:inherit;border-radius:4px;padding:0 4px}
.filters{display:grid;gap:8px;margin-bottom:14px}.filters div,.tags{display:flex;flex-wrap:wrap;gap:6px;align-items:center}
button{font:inherit;font-size:.85rem;padding:5px 12px;border:1px solid var(--line);border-radius:99px;background:var(--card);color:var(--ink);cursor:pointer}
button[aria-pressed=true]{background:var(--ink);border-color:var(--ink);color:var(--page)}
button i{display:inline-block;width:8px;height:8px;margin-right:6px;border-radius:50%;background:var(--tone)}
:focus-visible{outline:2px solid var(--link);outline-offset:2px}.status{font-size:.85rem}p.status:not(:empty){margin-bottom:12px}
.topic{margin-bottom:20px;border-top:3px solid var(--tone)}
.topic>header{display:grid;grid-template-columns:minmax(0,1fr) 200px;gap:10px 28px;padding:20px 24px}
.badge,.label{display:inline-block;padding:1px 9px;border-radius:99px;font-size:.76rem;font-weight:600;white-space:nowrap}
.badge{color:var(--tone);background:color-mix(in srgb,var(--tone) 13%,transparent)}.label{background:var(--chip);color:var(--soft)}
.accounts{grid-column:1/-1;font-size:.88rem;color:var(--soft)}.accounts b{color:var(--ink);font-weight:550}
.chart svg{display:block;width:100%}.some{fill:var(--tone)}.none{fill:var(--line)}
figcaption{display:flex;justify-content:space-between;font-size:.72rem;color:var(--soft);margin:3px 0 8px}
dl{display:flex;justify-content:space-between;gap:14px}dl div+div{text-align:right}dt{font-size:.76rem;color:var(--soft);white-space:nowrap}dd{font-size:1.25rem;font-weight:650;line-height:1.2;white-space:nowrap}
.tweets{list-style:none}.tweet{display:flex;gap:14px;padding:16px 24px;border-top:1px solid var(--line)}.body{min-width:0;flex:1;display:grid;gap:5px}
.avatar{position:relative;flex:none;display:grid;place-items:center;width:40px;height:40px;border-radius:50%;overflow:hidden;color:#fff;font-size:.85rem;font-weight:650}
.avatar img{position:absolute;inset:0;width:100%;height:100%;object-fit:cover}
.h0{background:#4b5fb5}.h1{background:#1f7573}.h2{background:#8a4c9c}.h3{background:#a1532b}.h4{background:#4e7236}.h5{background:#a8436a}
.who{display:flex;flex-wrap:wrap;gap:0 7px;align-items:baseline}.name{font-weight:650}.handle,.when,.facts,.reason{color:var(--soft)}.who>:last-child{margin-left:auto;font-size:.8rem}
blockquote{white-space:pre-line;overflow:hidden}.facts{display:flex;flex-wrap:wrap;gap:0 14px;font-size:.8rem}
.action{font-size:.88rem}.action b{font-weight:600}.reason{display:block;font-size:.82rem;margin-top:2px}
.notes{margin:0;padding-left:20px;font-size:.9rem}footer{margin-top:32px;font-size:.8rem}
@media (max-width:620px){main{padding:24px 12px 40px}h1{font-size:1.7rem}.summary,.topic>header,.tweet{padding:16px}.topic>header{grid-template-columns:minmax(0,1fr)}
.figures{display:flex;gap:18px;align-items:start}.chart{flex:1;max-width:200px}.tweet{gap:10px}.avatar{width:34px;height:34px}.who>:last-child{margin-left:0;flex-basis:100%}button{padding:7px 12px}}
@media print{:root{color-scheme:light;--page:#fff}body{font-size:10pt;print-color-adjust:exact;-webkit-print-color-adjust:exact}main{max-width:none;padding:0}.filters{display:none}
.tweet,.topic>header,.summary{break-inside:avoid}h2,.topic>header{break-after:avoid}.tweet{padding:10px 24px}}
`;

/** The page is whole without it: it only adds the filters, and uncovers the initials when an avatar fails. */
export const SCRIPT: string = `
for (const image of document.images) {
  if (image.complete && image.naturalWidth === 0) image.hidden = true;
  image.addEventListener("error", () => { image.hidden = true; });
}
const filters = document.querySelector(".filters");
if (filters) {
  const topics = [...document.querySelectorAll(".topic")];
  const chosen = (kind) => [...filters.querySelectorAll("[aria-pressed=true][data-" + kind + "]")].map((button) => button.dataset[kind]);
  const allows = (wanted, values) => wanted.length === 0 || values.some((value) => wanted.includes(value));
  filters.hidden = false;
  filters.addEventListener("click", ({ target }) => {
    const button = target.closest("button");
    if (!button) return;
    button.setAttribute("aria-pressed", String(button.getAttribute("aria-pressed") !== "true"));
    for (const topic of topics) {
      topic.hidden = !(allows(chosen("urgency"), [topic.dataset.urgency]) && allows(chosen("label"), topic.dataset.labels.split("|")));
    }
    const shown = topics.filter((topic) => !topic.hidden).length;
    document.querySelector("[role=status]").textContent = shown === topics.length ? "" : "Showing " + shown + " of " + topics.length + " topics.";
  });
}
`;
