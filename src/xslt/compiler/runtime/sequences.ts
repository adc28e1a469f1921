import { writeDigits } from './digits.js';

/** Writes a positive whole number, or gives nothing where the sequence does not reach it. */
export type Sequence = (number: number) => string | undefined;

const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz',
  'αβγδεζηθικλμνξοπρστυφχψω',
  'абвгдежзиклмнопрстуфхцчшщыэюя',
  'אבגדהוזחטיכלמנסעפצקרשת',
  'กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ',
  'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん',
  'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン',
  'いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす',
  'イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス',
];

const NORDIC: Record<string, string> = { sv: 'åäö', fi: 'åäö', da: 'æøå', no: 'æøå', nb: 'æøå', nn: 'æøå' };

/** The signs for 1 to 9 in each decimal place, from the ones up. */
const PLACES: Record<string, string[]> = {
  i: [
    'i ii iii iv v vi vii viii ix',
    'x xx xxx xl l lx lxx lxxx xc',
    'c cc ccc cd d dc dcc dccc cm',
    'm mm mmm',
  ],
  α: ['α β γ δ ε ϛ ζ η θ', 'ι κ λ μ ν ξ ο π ϟ', 'ρ σ τ υ φ χ ψ ω ϡ'],
  א: ['א ב ג ד ה ו ז ח ט', 'י כ ל מ נ ס ע פ צ', 'ק ר ש ת תק תר תש תת תתק'],
  ა: ['ა ბ გ დ ე ვ ზ ჱ თ', 'ი კ ლ მ ნ ჲ ო პ ჟ', 'რ ს ტ ჳ ფ ქ ღ ყ შ', 'ჩ ც ძ წ ჭ ხ ჴ ჯ ჰ'],
};

const alphabetic =
  (letters: string): Sequence =>
  (number) => {
    let text = '';
    for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
      text = letters[(rest - 1) % letters.length] + text;
    }
    return text;
  };

function additive(places: string[]): Sequence {
  const signs = places.map((place) => ['', ...place.split(' ')]);
  return (number) => {
    const parts = [...String(number)].map((digit, at, all) => signs[all.length - 1 - at]?.[Number(digit)]);
    if (parts.includes(undefined)) return undefined;
    // Hebrew writes 15 and 16 as 9 + 6 and 9 + 7.
    return parts.join('').replace(/יה$/, 'טו').replace(/יו$/, 'טז');
  };
}

/** The sequence of letters that starts with `token`, if one is known. */
export function letterSequence(token: string, lang = '', letterValue = ''): Sequence | undefined {
  const first = token.toLowerCase();
  const alphabet = ALPHABETS.find((letters) => letters[0] === first);
  const places = first.length === 1 ? PLACES[first] : undefined;
  const traditional = letterValue === 'traditional' || (!alphabet && letterValue !== 'alphabetic');
  const language = lang.slice(0, 3).replace('-', '').toLowerCase();
  const extra = first === 'a' ? (NORDIC[language] ?? '') : '';
  const sequence = places && traditional ? additive(places) : alphabet && alphabetic(alphabet + extra);
  if (!sequence) return undefined;
  return first === token ? sequence : (number) => sequence(number)?.toUpperCase();
}

const isDigit = (code: number): boolean => /\p{Nd}/u.test(String.fromCodePoint(code));

/** The zero and the width of a token such as `001`, in any family of digits. Any other token counts as `1`. */
export function decimalToken(token: string): { zero: string; width: number } {
  const chars = [...token];
  const last = chars.at(-1)!.codePointAt(0)!;
  // Unicode keeps each family in a run of ten from its zero, and some families are neighbours.
  let start = last;
  while (isDigit(start) && isDigit(start - 1)) start--;
  const zero = String.fromCodePoint(last - 1);
  const valid = (last - start) % 10 === 1 && writeDigits('1'.padStart(chars.length, '0'), zero) === token;
  return valid ? { zero, width: chars.length } : { zero: '0', width: 1 };
}
