// Brings text into the forms in which it is compared. All but `plainText` keep its length.

const NOT_ASCII = /[^\0-\x7f]/;
const CAPITAL_OR_NOT_ASCII = /[^\0-@[-\x7f]/g;
/** Beyond these, decomposing a character does more than take off an accent: it splits Hangul and kana. */
const MAYBE_ACCENTED = /[\xc0-\u1fff]/g;
const COMBINING_ACCENTS = /[\u0300-\u036f]/g;
/** Letters whose stroke Unicode does not treat as an accent. */
const STROKED_LETTERS = "łøđħıŁØĐĦ";
const UNSTROKED_LETTERS = "lodhiLODH";

/** Lowers the case and removes accents. */
export function foldText(text: string): string {
  return lowerCase(removeAccents(text));
}

/** Text with no accents, whether they were part of their letters or followed them. It may come out shorter. */
export function plainText(text: string): string {
  if (!NOT_ASCII.test(text)) return text;

  return removeAccents(text.normalize().replace(COMBINING_ACCENTS, ""));
}

/** Lowers each character by itself, since `toLowerCase` may lengthen one or look at its neighbours. */
export function lowerCase(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();

  return text.replace(CAPITAL_OR_NOT_ASCII, (char) => char.toLowerCase()[0]);
}

function removeAccents(text: string): string {
  return text.replace(MAYBE_ACCENTED, (char) => {
    const letter = char.normalize("NFD")[0];
    return UNSTROKED_LETTERS[STROKED_LETTERS.indexOf(letter)] ?? letter;
  });
}
