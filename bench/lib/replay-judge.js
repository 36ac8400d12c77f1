// Judges by plain text search alone, and shares no code with mddoc.

// Region markers are never shown, so they are no part of what a range says.
const isShown = (line) => !/--8<-- \[|ANCHOR(_END)?:|#(end)?region/.test(line);
const linesAt = (text, ranges) =>
  ranges.flatMap(([first, last]) => text.split("\n").slice(first - 1, last)).filter(isShown);
const squeezed = (text) => text.replace(/\s+/g, "");
const occurrences = (text, part) => `\n${text}\n`.split(`\n${part}\n`).length - 1;
const wordsOf = (lines) => lines.join("\n").match(/\w+/g) ?? [];

/** All but comments, layout, quotes, brackets, commas and semicolons. */
function essence(lines) {
  const code = lines.join("\n").replace(/\/\*[^]*?(\*\/|$)|(^|\s)(\/\/|# |\* |\*\/|\*$).*/gm, "");
  return code.replace(/\\\n|[\s"'(),;{}]/g, "");
}

function sharedWords(left, right) {
  const rest = wordsOf(right);
  const shared = wordsOf(left).filter(
    (word) => rest.includes(word) && rest.splice(rest.indexOf(word), 1),
  );
  return (2 * shared.length) / (wordsOf(left).length + wordsOf(right).length);
}

/** The old lines that stood once in their file and stand once in the new one: where they are, the code is. */
function landmarks(oldLines, oldText, newText = "") {
  const [then, now] = [oldText, newText].map((text) => text.split("\n").map(squeezed));
  const isOnce = (all, line) => all.includes(line) && all.indexOf(line) === all.lastIndexOf(line);
  return oldLines
    .map(squeezed)
    .filter((line) => line.length >= 12 && isOnce(then, line) && isOnce(now, line));
}

function judge({ old, found, fixed, before, after }) {
  const oldLines = linesAt(before.get(old.src), old.lines);
  const marks = landmarks(oldLines, before.get(old.src), after.get(old.src));
  const isIntact = occurrences(after.get(old.src) ?? "", oldLines.join("\n")) === 1;
  const fate = isIntact
    ? "text intact"
    : marks.length > 0 || oldLines.length === 1
      ? "edited"
      : "no line left in the file";
  if (found.status === "missing") return { fate, verdict: "reported" };

  const newLines = linesAt(after.get(fixed.src) ?? "", fixed.lines);
  const held = marks.filter((mark) => newLines.map(squeezed).includes(mark)).length;
  const isThere =
    isIntact && newLines.join("\n").includes(oldLines.join("\n")) && fixed.src === old.src;
  const isNear =
    marks.length > 0 && fixed.src === old.src
      ? held >= marks.length / 2
      : sharedWords(oldLines, newLines) >= 0.5;
  if (fixed.status === "fresh" && essence(newLines) !== essence(oldLines))
    return { fate, verdict: "wrongly fresh" };
  if (isIntact ? isThere : isNear) return { fate, verdict: "located" };
  return { fate, verdict: found.status === "moved" ? "wrongly repaired" : "reported" };
}

export function judgeRange(facts) {
  const { fate, verdict } = judge(facts);
  return { group: `Ranges, ${fate}`, verdict };
}

export function judgeSymbol(facts) {
  const { verdict } = judge(facts);
  // A name that still resolves is where it was, however much its code has changed.
  return {
    group: "Symbols",
    verdict: verdict === "reported" && facts.found.status === "changed" ? "located" : verdict,
  };
}
