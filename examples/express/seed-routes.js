// Each route answers htmx with fragments of the same template that a browser without scripts gets whole.
import { Router } from 'express';
import { z } from 'zod';
import { redirectWith } from './session.js';
import { KINDS } from './store.js';

// The messages are keys, which the field component translates.
const Donation = z.object({
  name: z.string('error.name').trim().min(2, 'error.name').max(60, 'error.name'),
  kind: z.enum(KINDS, 'error.kind'),
  harvested: z.iso.date('error.harvested'),
  packets: z.coerce.number('error.packets').int('error.packets').min(1, 'error.packets').max(99, 'error.packets'),
});

const textOf = (value) => (typeof value === 'string' ? value : '');

/** @returns {import('./models.js').DonatePage} */
function donatePage(typed = {}) {
  const donation = Object.fromEntries(Object.keys(Donation.shape).map((field) => [field, textOf(typed[field])]));
  return { donation, kinds: KINDS };
}

export function seedRoutes(store, mailDonation) {
  /** @returns {import('./models.js').ListPage} */
  const listPage = (seeds, search = '') => ({ seeds, search, packets: store.countPackets() });
  const wantsPart = (req) => req.get('HX-Request-Type') === 'partial';

  return Router()
    .get('/', (req, res) => {
      const search = textOf(req.query.q);
      res.vary('HX-Request-Type');
      res.render(wantsPart(req) ? 'seeds/list :: #seeds' : 'seeds/list', listPage(store.search(search), search));
    })
    .post('/seeds/:id/take', (req, res, next) => {
      const seed = store.takePacket(Number(req.params.id));
      if (!seed) return next();
      if (!wantsPart(req)) return res.redirect(303, `${req.baseUrl}/`);
      res.render('seeds/list :: seed, #total', listPage([seed]));
    })
    .get('/donate', (req, res) => res.render('seeds/donate', donatePage()))
    .post('/donate', async (req, res) => {
      const page = donatePage(req.body);
      const result = Donation.safeParse(page.donation);
      if (!result.success) return res.status(422).view('seeds/donate', page, { formErrors: { donation: result } });
      store.add(result.data);
      await mailDonation(result.data);
      redirectWith(req, res, 'flash.donated');
    });
}
