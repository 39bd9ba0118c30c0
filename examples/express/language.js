// A visitor's choice of language, kept in a cookie. Without one, Accept-Language decides.
import { Router } from 'express';

export const LOCALES = ['en', 'de'];

export function chosenLanguage(req, res) {
  res.vary('Cookie');
  return /(?:^|; )language=(\w+)/.exec(req.headers.cookie ?? '')?.[1];
}

export function languageRoutes() {
  return Router().get('/language/:tag', (req, res, next) => {
    if (!LOCALES.includes(req.params.tag)) return next();
    res.cookie('language', req.params.tag, { httpOnly: true, sameSite: 'lax' }).redirect(`${req.baseUrl}/`);
  });
}
