// Sessions, the CSRF check, flash messages, and the login.
import { randomBytes, scryptSync, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import { csrfSync } from 'csrf-sync';
import { Router } from 'express';
import session from 'express-session';

const salt = randomBytes(16);
const hashOf = (password) => scryptSync(String(password), salt, 32);
const ACCOUNT = { user: { name: 'keeper', roles: ['KEEPER'] }, hash: hashOf('sunflower') };

/** Flash messages are message keys. One is shown on the next page, and then forgotten. */
export function redirectWith(req, res, flash) {
  req.session.flash = flash;
  res.redirect(303, `${req.baseUrl}/`);
}

function offerFlash(req, res, next) {
  res.locals.takeFlash = () => {
    const { flash = null } = req.session;
    delete req.session.flash;
    return flash;
  };
  next();
}

/** A new session has a new id and a new token, so that neither outlives a change of user. */
const renewSession = (req) => promisify(req.session.regenerate).call(req.session);

export function sessionRoutes() {
  // In production, keep the secret and the sessions outside the process, and make the cookie `secure`.
  const secret = randomBytes(32).toString('hex');
  return Router()
    .use(session({ secret, resave: false, saveUninitialized: false, cookie: { sameSite: 'lax' } }), offerFlash)
    .use(csrfSync({ getTokenFromRequest: (req) => req.body?._csrf }).csrfSynchronisedProtection)
    .get('/login', (req, res) => res.render('login', { failed: false }))
    .post('/login', async (req, res) => {
      const isRight = timingSafeEqual(hashOf(req.body.password), ACCOUNT.hash) && req.body.name === ACCOUNT.user.name;
      if (!isRight) return res.status(422).render('login', { failed: true });
      await renewSession(req);
      req.session.user = ACCOUNT.user;
      redirectWith(req, res, 'flash.in');
    })
    .post('/logout', async (req, res) => {
      await renewSession(req);
      redirectWith(req, res, 'flash.out');
    });
}
