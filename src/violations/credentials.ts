// Finds the credentials in a text: by their own form, or by the name that stands before them.
import { REDACTED, secrecyOf } from './secret-names';

/** Far more than a report shows of a string. It bounds the search, which is quadratic at worst. */
export const SEARCHED_LENGTH = 4096;

/** Each has two groups: what stays, and the credential. */
const FORMS = [
  // All before the `@` of a URL. A password may hold a slash, unless it looks like a port.
  /(:\/\/)([^\s/:]*:(?!\d+\/)\S*|[^\s/?#]+)(?=@)/g,
  // Bearer and Basic are also words, so what follows must look like none.
  /(\b[Bb]earer +|\bBasic +)((?=\S+[A-Z\d])[\w.~+/=-]{6,})/g,
  /()(-----BEGIN [A-Z ]*PRIVATE KEY[^]*)/g,
  // A JWT, the hash of a password, and the keys that their issuers give a prefix.
  /()(eyJ[\w-]+(?:\.[\w-]*){2,}|\$(?:2[aby]|argon2\w+)\$\S+)/g,
  /()\b((?:[sr]k[_-]|gh[opsur]_|github_pat_|glpat-|xox\w-|npm_|whsec_|AKIA|AIza|SG\.)[\w.-]{16,})/g,
  // Any other long word of random letters and digits. A hash or a UUID has letters of one case only.
  /()\b(?=\w{24})(?=\w*[a-z])(?=\w*[A-Z])(?=(?:\w*?\d[a-zA-Z]){2})([\w+/=-]+)/g,
  // In curl, SQL and a Go data source.
  /(\s(?:-u|--user) +)(\S+:\S+)/g,
  /(identified by +)(.+)/gi,
  /(^\w+:)(\S+)(?=@tcp\()/g,
];

/** What can follow a name and lead to its value, with how far that goes if it is in no quotes or brackets. */
const LINKS: [link: RegExp, value: RegExp][] = [
  // A header, YAML or JSON, but not a port or a line number: the line, and those that are indented below it.
  [/\\*["']?\s*(?:=>|:(?!\d+[:/]))\s*/y, /.*(?:\r?\n[ \t].*)*/y],
  // A setting, a query or a cookie: up to the next one.
  [/\]?\s*(?:=|%3D) */iy, /(?:(?![&;] *(?:[\w .-]+[="]|$)).)*/y],
  // An element of XML, or a field of a multipart form.
  [/>/y, /[^<]*/y],
  [/"\r\n\r\n/y, /.*/y],
  // A name that is itself a value: `["token", "…"]`, `"name": "token", "value": "…"` or `key="token" value="…"`.
  [/\\*["'](?:,\s*(?:\\*["']?value\\*["']?:\s*)?| +value=)(?=\\*["'])/iy, /(?:)/y],
  // The word after a flag, or quotes after any name.
  [/(?<=(?:^|\s)-[\w-]+) +| +(?=["'])/y, /\S*/y],
];
/** Text that is JSON within JSON has its quotes escaped. Brackets are not matched up, as a secret may hold one. */
const ENCLOSED = /(\\*["'])[^]*?(?=(?<!\\)\1|$)|[{[][^]*/y;
/** These name a credential only where they stand in a query or a cookie. */
const PARAMETER = /^[?&](?:key|code)=|^\W?session=/i;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Where the value starts and ends that belongs to a word, if that is a secret's name. */
function valueNamedBy({ 0: word, index }: RegExpExecArray, text: string): [start: number, end: number] | undefined {
  const after = index + word.length;
  // Most words are prose, and are spared the rest.
  if (word[0] !== '-' && matchAt(/ \w/y, text, after)) return undefined;
  for (const [link, bare] of LINKS) {
    const linked = matchAt(link, text, after);
    if (!linked) continue;
    if (!secrecyOf(word) && !PARAMETER.test(text.slice(Math.max(index - 1, 0), after + 1))) return undefined;
    const start = after + linked[0].length;
    const enclosed = text.startsWith(REDACTED, start) ? null : matchAt(ENCLOSED, text, start);
    return [start + (enclosed?.[1]?.length ?? 0), start + (enclosed ?? matchAt(bare, text, start)!)[0].length];
  }
  return undefined;
}

/** The start of a text, without the credentials in it. `found` hears of each. */
export function withoutCredentials(whole: string, found?: (credential: string) => void): string {
  const redacted = (credential: string): string => {
    // Its end is a guess, and it may be a user's name and a password.
    for (const guess of [credential, credential.split(/[\s&;"]/)[0]!])
      if (!guess.includes(REDACTED) && !/^(bearer|basic)$/i.test(guess)) found?.(guess.replace(/^[^:]*:/, ''));
    return REDACTED;
  };
  const text = FORMS.reduce(
    (rest, form) => rest.replace(form, (_, kept: string, credential: string) => kept + redacted(credential)),
    whole.slice(0, SEARCHED_LENGTH),
  );
  let shown = '';
  let done = 0;
  for (const word of text.matchAll(/[\w.-]+/g)) {
    const [start = 0, end = 0] = (word.index >= done && valueNamedBy(word, text)) || [];
    if (start === end) continue;
    shown += text.slice(done, start) + redacted(text.slice(start, end));
    done = end;
  }
  return shown + text.slice(done);
}
