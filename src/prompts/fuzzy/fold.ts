// Brings text into the form in which it is compared, whatever its case and accents.

const NOT_PRINTABLE_ASCII = /[^ -~]/;
const CAPITAL_OR_NOT_PRINTABLE_ASCII = /[^ -@[-~]/g;
/** From here on, decomposing a character does more than take off an accent: it splits Hangul and kana. */
const END_OF_ACCENTED_LETTERS = "\u2000";
/** Letters whose stroke Unicode does not treat as an accent. */
const STROKED_LETTERS: Readonly<Record<string, string>> = { ł: "l", ø: "o", đ: "d", ħ: "h", ı: "i" };

/** Lowers the case and removes accents. The length stays the same, so that positions carry over. */
export function foldText(text: string): string {
  if (!NOT_PRINTABLE_ASCII.test(text)) return text.toLowerCase();

  return text.replace(CAPITAL_OR_NOT_PRINTABLE_ASCII, (char) => {
    const decomposed = char < END_OF_ACCENTED_LETTERS ? char.normalize("NFD") : char;
    const [letter] = decomposed.toLowerCase();
    return STROKED_LETTERS[letter] ?? letter;
  });
}
