// `@ts-ignore` lets the published types compile where Fastify is missing. Only as JSDoc does it stay in them.
/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any */
/** What depends on the route or the server is `any`, so that an application can annotate it as it likes. */
type AnyParts = Record<'query' | 'params' | 'body' | 'headers', any>;
/** @ts-ignore */
export type AnyRequest = import('fastify').FastifyRequest<any, any, any, any, any, any, any, AnyParts>;
/** @ts-ignore */
export type AnyReply = import('fastify').FastifyReply<any, any, any, any, any, any, any>;
/* eslint-enable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any */
