// Apart from dom.ts, whose declarations import slimdom's: a CommonJS program cannot load those under `module: node16`.
export type XmlNodeType = 'element' | 'attribute' | 'text' | 'instruction' | 'comment' | 'document';
