// The model of the form.
import { item } from './data.mjs';

export const FORM_OPTIONS = { locale: 'en-US', timeZone: 'Europe/Berlin' };

const COUNTRIES = {
  AT: 'Austria',
  BA: 'Bosnia & Herzegovina',
  DE: 'Germany',
  FR: 'France',
  IT: 'Italy',
  JP: 'Japan',
  SE: 'Sweden',
  US: 'United States',
};

/** Late in the evening, so that the day depends on the time zone. */
const day = (number) => new Date(Date.UTC(2024, 2, number, 23, 30));

export function orderModel(rows) {
  return {
    countries: Object.entries(COUNTRIES).map(([code, name]) => ({ code, name })),
    order: {
      id: 4711,
      reference: 'A-4711',
      placed: day(1),
      name: 'Café "Süd" & Co',
      email: 'orders@example.com',
      delivery: day(20),
      country: 'DE',
      gift: true,
      note: 'Ring twice <b>after</b> noon',
      lines: Array.from({ length: rows }, (_, i) => ({
        name: item(i).name,
        price: item(i).price,
        qty: 1 + (i % 4),
        ships: day(2 + 5 * i),
      })),
    },
  };
}
