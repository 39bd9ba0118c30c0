// natleaf/fastify. The exported types must compile without those of Fastify or Node.
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Model, TemplateEngine } from '../engine/engine.js';
import type { RenderOptions } from '../engine/runtime/render/options.js';
import { option } from '../engine/runtime/values/members.js';
import type { WebOptions, WebRequest } from './web/options.js';
import { Responder, type Exchange } from './web/responder.js';

declare module 'fastify' {
  interface FastifyReply {
    /** Renders a view and sends it. An async handler returns the result. */
    view(name: string, data?: Model, options?: RenderOptions): this;
    /** As `view`, sending the output while it is made. */
    streamView(name: string, data?: Model, options?: RenderOptions): this;
  }
}

interface PluginOptions extends WebOptions<WebRequest, object> {
  engine: TemplateEngine;
}

/** A prefix such as `/:shop` stands for as many segments of the request's path. */
function mountPathOf(prefix: string, url: string): string {
  if (!prefix.includes(':')) return prefix;
  const segmentsOf = (path: string): string[] => path.match(/\/[^/]+/g) ?? [];
  const path = url.replace(/^\w+:\/\/[^/]*|[?#].*/gs, '');
  return segmentsOf(path).slice(0, segmentsOf(prefix).length).join('');
}

function exchangeOf(reply: FastifyReply, prefix: string): Exchange<FastifyRequest, FastifyReply> {
  return {
    request: reply.request,
    response: reply,
    raw: reply.raw,
    mountPath: mountPathOf(prefix, reply.request.url),
    getHeader: (name) => reply.getHeader(name),
    setHeader: (name, value) => void reply.header(name, value),
    send: (body) => void reply.send(body),
    fail: (error) => void reply.send(error),
  };
}

async function plugin(instance: object, options: PluginOptions): Promise<void> {
  const fastify = instance as FastifyInstance;
  const { engine, ...rest } = options;
  const responder = new Responder<FastifyRequest, FastifyReply>(engine, rest);
  const method = (how: 'whole' | 'stream') =>
    function (this: FastifyReply, name: string, data?: Model, options?: RenderOptions): FastifyReply {
      const locals = [option(this as { locals?: object }, 'locals')];
      responder.respond({ name, locals, data, options }, exchangeOf(this, fastify.prefix), how);
      return this;
    };
  fastify.decorateReply('view', method('whole'));
  fastify.decorateReply('streamView', method('stream'));
}

/** Adds `reply.view` and `reply.streamView` to the instance that registers it. */
const natleaf: (instance: object, options: PluginOptions) => Promise<void> = /* @__PURE__ */ Object.assign(plugin, {
  [/* @__PURE__ */ Symbol.for('skip-override')]: true,
  [/* @__PURE__ */ Symbol.for('plugin-meta')]: { name: 'natleaf' },
});

export default natleaf;
