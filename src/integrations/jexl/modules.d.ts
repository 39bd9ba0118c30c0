// The parts of jexl that are used here. It ships no types.
declare module 'jexl/dist/grammar.js' {
  export function getGrammar(): { elements: object };
}

declare module 'jexl/dist/Lexer.js' {
  export interface Token {
    type: string;
    value: unknown;
    raw: string;
  }
  export default class Lexer {
    constructor(grammar: object);
    getElements(text: string): string[];
    getTokens(elements: string[]): Token[];
  }
}

declare module 'jexl/dist/parser/Parser.js' {
  export default class Parser {
    constructor(grammar: object);
    addToken(token: object): void;
    complete(): unknown;
  }
}
