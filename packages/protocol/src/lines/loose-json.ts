const PYTHON_WORDS: Readonly<Record<string, string>> = { True: "true", False: "false", None: "null" };
const PYTHON_ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/gs;

/** Reads JSON, or what Python prints for a list or a dict. Undefined if it is neither. */
export function parseLooseJson(text: string): unknown {
  return tryJson(text) ?? tryJson(pythonToJson(text));
}

function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function pythonToJson(text: string): string {
  const token = /["']|\b(?:True|False|None)\b|,(?=\s*[\]}])/g;
  let json = "";
  let at = 0;
  for (let match = token.exec(text); match; match = token.exec(text)) {
    json += text.slice(at, match.index);
    at = token.lastIndex;
    if (match[0] === '"' || match[0] === "'") {
      const end = closingQuote(text, at, match[0]);
      if (end < 0) return "";
      json += JSON.stringify(resolveEscapes(text.slice(at, end)));
      at = end + 1;
      token.lastIndex = at;
    } else {
      json += PYTHON_WORDS[match[0]] ?? "";
    }
  }
  return json + text.slice(at);
}

function closingQuote(text: string, from: number, quote: string): number {
  for (let at = from; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === quote) return at;
  }
  return -1;
}

function resolveEscapes(body: string): string {
  return body.replace(ESCAPE, (whole, x?: string, u?: string, wide?: string, char = "") => {
    const hex = x ?? u ?? wide;
    if (hex !== undefined) return String.fromCodePoint(Number.parseInt(hex, 16));
    return PYTHON_ESCAPES[char] ?? ("\\/'\"".includes(char) ? char : whole);
  });
}
