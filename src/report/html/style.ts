import { FONT, GREY, INK } from '../draw/svg.js';

export const STYLE = `
body { font: 15px/1.45 ${FONT}; color: ${INK}; background: #fff; max-width: 1140px; margin: 0 auto; padding: 24px; }
h1 { font-size: 1.6em; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 1.2em; margin: 1.8em 0 0.8em; padding-bottom: 0.2em; border-bottom: 1px solid #cfd6dd; }
h3 { font-size: 1em; margin: 1.4em 0 0; }
p { margin: 0.3em 0 0.6em; }
article + article { margin-top: 4em; break-before: page; }
nav a { margin-right: 1.2em; color: #2b6cb0; }
.aside, figcaption span { color: ${GREY}; font-size: 0.9em; }
.warning, .error { margin: 0.6em 0; padding: 0.2em 0.8em; border-left: 4px solid #d9730d; background: #fdf3e7; break-inside: avoid; }
pre { margin: 0.3em 0; font-size: 0.85em; white-space: pre-wrap; overflow-wrap: anywhere; }
mark { background: none; color: inherit; font-weight: bold; text-decoration: underline; }
.deck { counter-reset: line; line-height: 1.25; }
.deck span { display: block; padding-left: 6ch; text-indent: -6ch; counter-increment: line; }
.deck span::before { content: counter(line); display: inline-block; width: 4ch; margin-right: 2ch; text-indent: 0; text-align: right; color: ${GREY}; }
.error { border-color: #c0392b; background: #fbeae8; }
.figures { display: flex; flex-wrap: wrap; gap: 28px 3%; }
figure { width: 48.5%; margin: 0; display: flex; flex-direction: column; justify-content: end; break-inside: avoid; }
figure.wide { width: 100%; }
figure svg { display: block; margin: 0 auto; }
figcaption { margin-top: 0.5em; min-height: 4.2em; font-size: 0.92em; }
figure.wide figcaption { min-height: 0; text-align: center; }
figcaption span { display: block; }
section + .figures, div + .figures, p + .figures { margin-top: 1.4em; }
section.small { display: inline-block; box-sizing: border-box; width: 50%; padding-right: 1.5em; vertical-align: top; }
.summary section.small { width: 100%; }
table { border-collapse: collapse; margin-bottom: 0.8em; font-size: 0.85em; font-variant-numeric: tabular-nums; }
th, td { padding: 0.15em 0.8em; text-align: right; white-space: nowrap; vertical-align: top; }
thead th { position: sticky; top: 0; background: #e9eef3; }
th small { display: block; font-size: 1em; font-weight: normal; }
tbody tr:nth-child(even) { background: #f6f8fa; }
.text { text-align: left; white-space: normal; overflow-wrap: break-word; max-width: 34em; }
.extreme { font-weight: bold; border-left: 1px solid #cfd6dd; }
code { white-space: nowrap; }
.summary h3 { display: none; }
.summary table { font-size: 1em; }
.signatures { width: 100%; margin-top: 1.6em; }
.signatures th, .signatures td { border: 1px solid #cfd6dd; text-align: left; }
.signatures td { width: 30%; height: 2.4em; background: #fff; }
@media screen and (max-width: 1020px) { section.small { width: 100%; } }
@media screen and (max-width: 760px) { figure { width: 100%; } }
@page { margin: 14mm 14mm 16mm; @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt ${FONT}; } }
@media print {
  body { font-size: 9.5pt; padding: 0; print-color-adjust: exact; }
  nav { display: none; }
  h2, h3, h3 + p { break-after: avoid; break-inside: avoid; }
  .figures { gap: 12px 3%; }
  figcaption, h3 + .aside { font-size: 8pt; }
  figcaption { min-height: 3.2em; }
  figure:not(.wide) svg { max-height: 66mm; }
  h3 { margin-top: 0.8em; }
  table { font-size: 7pt; line-height: 1.25; }
  th, td { padding: 0.1em 0.5em; }
  thead th { position: static; border-bottom: 1px solid ${GREY}; }
  tr, .short { break-inside: avoid; }
  .deck { font-size: 7.5pt; }
}`;
