import { strToU8, zipSync } from "fflate";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A minimal .xlsx with a cover sheet before the data. Strings are shared; numbers and bigints are number cells. */
export function workbook(rows) {
  const strings = [];
  const cell = (value, column, row) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    return typeof value === "string"
      ? `<c ${place} t="s"><v>${strings.push(value) - 1}</v></c>`
      : `<c ${place}><v>${value}</v></c>`;
  };
  const sheet = (data) =>
    `<worksheet><sheetData>${data.map((cells, row) => `<row>${cells.map((value, column) => cell(value, column, row)).join("")}</row>`).join("")}</sheetData></worksheet>`;
  const parts = {
    "xl/workbook.xml":
      '<workbook><sheets><sheet name="Cover" r:id="a"/><sheet name="Data" r:id="b"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="a" Target="one.xml"/><Relationship Id="b" Target="/xl/two.xml"/></Relationships>',
    "xl/one.xml": sheet([["Quarterly export"]]),
    "xl/two.xml": sheet(rows),
    "xl/sharedStrings.xml": `<sst>${strings.map((text) => `<si><t>${escaped(text)}</t></si>`).join("")}</sst>`,
  };
  return Buffer.from(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));
}
