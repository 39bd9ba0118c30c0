// A seed library: a list that htmx updates, a form that zod checks, two languages, and two XML endpoints.
import { fileURLToPath } from 'node:url';
import express from 'express';
import { componentsDialect, layoutDialect, TemplateEngine } from 'natleaf';
import { useNatleaf } from 'natleaf/express';
import { chosenLanguage, languageRoutes, LOCALES } from './language.js';
import { seedRoutes } from './seed-routes.js';
import { createStore } from './store.js';
import { xmlRoutes } from './xml-routes.js';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export function createApp() {
  const engine = new TemplateEngine({
    root: pathOf('views'),
    dialects: [layoutDialect(), componentsDialect()],
    strict: true,
    trimLines: true,
  });
  const app = express();
  useNatleaf(app, engine, { locales: LOCALES, locale: chosenLanguage });

  app.use(express.static(pathOf('public')));
  app.use('/htmx', express.static(pathOf('../../node_modules/htmx.org/dist')));
  app.use(express.urlencoded());
  app.use(languageRoutes(), seedRoutes(createStore()), xmlRoutes());

  app.use((req, res) => res.status(404).render('error', { status: 404 }));
  app.use((error, req, res, next) => {
    if (res.headersSent) return next(error);
    const status = error.status ?? 500;
    if (status >= 500) console.error(error);
    res.status(status).render('error', { status });
  });
  return app;
}
